#include "data/readers/table/header.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "data/numbers.h"
#include "data/readers/cells/parts.h"
#include "data/readers/cells/split_guess.h"
#include "data/readers/table/column_names.h"
#include "data/readers/table/shape.h"

namespace lohmm::table {
namespace {

using Cells = std::vector<std::string>;

constexpr size_t most_title_rows = 20;
/// Only so many columns are looked at closely.
constexpr size_t most_probed_columns = 30;

size_t count_filled(const Cells& cells) {
  return cells.size() - static_cast<size_t>(std::count(cells.begin(), cells.end(), ""));
}

Sample rows_below(const Sample& sample, size_t index) {
  return {sample.begin() + static_cast<ptrdiff_t>(index) + 1, sample.end()};
}

/// Names are distinct, and are not among the values.
bool has_distinct_names(const Cells& cells, const Sample& rest) {
  std::unordered_set<std::string_view> below;
  for (const Cells& later : rest) {
    if (later != cells) {
      below.insert(later.begin(), later.end());
    }
  }
  const auto is_value = [&](const std::string& cell) {
    return !cell.empty() && below.count(cell) > 0;
  };
  const std::vector<size_t> ids = columns_named_for(Role::id, cells);
  if (count_named_roles(cells) >= 2 || (!ids.empty() && !is_value(cells[ids[0]]))) {
    return true;
  }
  std::unordered_set<std::string_view> distinct;
  size_t values = 0;
  for (size_t column = 0; column < cells.size(); ++column) {
    const std::string& cell = cells[column];
    if (is_date(cell) && holds_dates(rest, column)) {
      return false;
    }
    values += is_value(cell) || (!cell.empty() && !distinct.insert(cell).second) ? 1 : 0;
  }
  return 4 * values < count_filled(cells) && !(cells.size() == 1 && parse_number(cells[0], '.'));
}

/// Whether the cells from `first` on are whole numbers that rise by equal steps.
bool rises_evenly(const Cells& cells, size_t first) {
  const auto number = [&](size_t column) {
    return column < cells.size() ? parse_plain_integer(cells[column]).value_or(-1) : -1;
  };
  const int64_t step = number(first + 1) - number(first);
  for (size_t column = first + 1; column < cells.size(); ++column) {
    if (number(column) - number(column - 1) != step) {
      return false;
    }
  }
  return number(first) >= 0 && step > 0;
}

/// pandas numbers the columns that have no names.
bool are_column_numbers(const Cells& cells, const Sample& rest) {
  const bool has_index = cells[0].empty() && !rest.empty() && counts_rows(rest, 0);
  return has_index || (cells.size() >= 6 && cells[0] == "0" && rises_evenly(cells, 0) &&
                       std::find(rest.begin(), rest.end(), cells) == rest.end());
}

/// Whether `cell` is a sequence like those below it.
bool is_like_sequences(std::string_view cell, std::vector<std::string_view> below) {
  const std::string split = cells::guess_split(below);
  if (split == "spells" || below[0].starts_with('[')) {
    return cells::spells_of(cell) || cells::list_of(cell);
  }
  const cells::Parts parts = cells::parts_of(cell, split);
  if (split != "words" && split != "numbers") {
    below.push_back(cell);
    return parts.size() > 1 && cells::guess_split(below) == split;
  }
  std::unordered_set<std::string_view> words;
  for (const std::string_view other : below) {
    const cells::Parts own = cells::parts_of(other, split);
    words.insert(own.begin(), own.end());
  }
  const auto known = std::count_if(parts.begin(), parts.end(),
                                   [&](std::string_view word) { return words.count(word) > 0; });
  return known >= 2 && 2 * static_cast<size_t>(known) > parts.size();
}

/// Distinct cells may still be data: numbers, one of many uneven rows, the first of some ids, or a
/// sequence.
bool continues_as_data(const Cells& cells, const Sample& rest) {
  const auto is_number = [](const std::string& cell) {
    return cell == "nan" || parse_number(cell, '.');
  };
  const auto has_role = [&](Role role) {
    return !columns_named_for(role, cells).empty();
  };
  if (count_named_roles(cells) > 0 || has_role(Role::sequence) || rest.empty()) {
    return false;
  }
  if (std::all_of(cells.begin(), cells.end(), is_number)) {
    return !rises_evenly(cells, 0) && std::all_of(rest[0].begin(), rest[0].end(), is_number);
  }
  const auto wider =
      std::count_if(rest.begin(), rest.end(), [&](auto& row) { return row.size() > cells.size(); });
  if (wider >= 2 && 2 * usual_width(rest).second <= rest.size()) {
    return true;
  }
  const std::string series = series_of(cells[0]);
  if (!series.empty() && (cells.size() == 1 || series != series_of(cells[1])) &&
      std::all_of(rest.begin(), rest.end(),
                  [&](auto& row) { return series_of(row[0]) == series; })) {
    return true;
  }
  for (size_t column = 0; column < std::min(cells.size(), most_probed_columns); ++column) {
    const std::vector<std::string_view> below = cells_in(rest, column);
    if (!below.empty() && !cells[column].empty() && is_like_sequences(cells[column], below)) {
      return true;
    }
  }
  return false;
}

size_t first_wide_row(const Sample& sample) {
  const size_t candidates = std::min(sample.size(), most_title_rows);
  const size_t width = usual_width(sample).first;
  const auto is_wide = [&](const Cells& cells) {
    return cells.size() + 1 >= width && 2 * count_filled(cells) > width;
  };
  for (size_t index = 0; index < candidates; ++index) {
    if (is_wide(sample[index]) && count_named_roles(sample[index]) >= 2) {
      return index;
    }
  }
  const auto is_comment = [](const Cells& cells) {
    return cells[0].starts_with("# ");
  };
  for (size_t index = 0; index < candidates; ++index) {
    const Cells& cells = sample[index];
    if (!is_comment(cells) && (is_wide(cells) || count_filled(cells) > 2)) {
      return index;
    }
  }
  return 0;
}

}  // namespace

size_t first_table_row(const Sample& sample, ReadingVersion& version) {
  const size_t wide = first_wide_row(sample);
  // R and pandas leave the name of their index empty, which may be half of a narrow header.
  const bool heads_index = wide == 1 && sample[0][0].empty() &&
                           sample[0].size() == sample[1].size() &&
                           counts_rows(rows_below(sample, 0), 0);
  return heads_index && version.departs() ? 0 : wide;
}

bool is_header(const Sample& sample, size_t index, ReadingVersion& version) {
  const Cells& cells = sample[index];
  const Sample rest = rows_below(sample, index);
  if (has_distinct_names(cells, rest)) {
    return cells[0].empty() || !continues_as_data(cells, rest) || !version.departs();
  }
  return are_column_numbers(cells, rest) && version.departs();
}

bool has_row_names(const Sample& sample, size_t header) {
  const Sample rest = rows_below(sample, header);
  const std::vector<std::string_view> names = cells_in(rest, 0);
  const size_t width = sample[header].size() + 1;
  return std::all_of(rest.begin(), rest.end(), [&](auto& row) { return row.size() == width; }) &&
         !cells_in(rest, width - 1).empty() &&
         std::unordered_set(names.begin(), names.end()).size() == rest.size();
}

bool is_table_of_words(const Sample& sample) {
  if (sample.size() < 2) {
    return false;
  }
  const Cells& first = sample[0];
  const Sample rest = rows_below(sample, 0);
  const size_t width = rest[0].size();
  if (width < 2 ||
      !std::all_of(rest.begin(), rest.end(), [&](auto& row) { return row.size() == width; })) {
    return false;
  }
  if (first.size() == width && width <= 4 && only_sequence_column(sample)) {
    return true;
  }
  const auto is_value = [&](const std::string& name) {
    return std::any_of(rest.begin(), rest.end(), [&](const Cells& row) {
      return std::find(row.begin(), row.end(), name) != row.end();
    });
  };
  const std::string series = series_of(first.back());
  const bool has_series = first.size() >= 2 && series.size() > 1 &&
                          series == series_of(first[first.size() - 2]) &&
                          series != series_of(rest[0].back());
  const bool is_from_r = has_row_names(sample, 0) && (counts_rows(rest, 0) || has_series);
  const bool is_named = has_series || count_named_roles(first) >= 2;
  return (is_from_r || (first.size() == width && is_named)) &&
         std::none_of(
             first.begin(),
             first.begin() + static_cast<ptrdiff_t>(std::min(first.size(), most_probed_columns)),
             is_value);
}

std::optional<size_t> only_sequence_column(const Sample& rows) {
  std::optional<size_t> found;
  std::unordered_set<std::string_view> other_values;
  const size_t width = rows.empty() ? 0 : rows[0].size();
  for (size_t column = 0; column < width && width <= most_probed_columns; ++column) {
    const std::vector<std::string_view> own = cells_in(rows, column);
    const std::string split = cells::guess_split(own);
    const bool has_words = std::any_of(own.begin(), own.end(), [](std::string_view cell) {
      return cell.find_first_of(" ,;") != std::string_view::npos;
    });
    if (!has_words && (split == "words" || split == "numbers")) {
      other_values.insert(own.begin(), own.end());
    } else if (std::exchange(found, column)) {
      return std::nullopt;
    }
  }
  for (const std::string_view cell : cells_in(rows, found.value_or(SIZE_MAX))) {
    const cells::Parts words = cells::parts_of(cell, "words");
    // A label may be 0 or 1 where the atoms are too.
    if (std::any_of(words.begin(), words.end(), [&](std::string_view word) {
          return other_values.count(word) > 0 && !parse_plain_integer(word);
        })) {
      return std::nullopt;
    }
  }
  return found;
}

}  // namespace lohmm::table
