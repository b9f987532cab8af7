// Which column holds a whole sequence in each of its cells.

#include <fmt/core.h>

#include <algorithm>

#include "data/readers/cells/parts.h"
#include "data/readers/cells/split_guess.h"
#include "data/readers/rna/pairs.h"
#include "data/readers/table/columns.h"
#include "data/readers/table/steps.h"
#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm::table {
namespace {

/// A table with more has a step in each.
constexpr size_t most_columns_beside_sequence = 200;

enum class Holding : uint8_t { single_values, words, sequences };

Holding holding_of(const Columns& columns, size_t column) {
  std::vector<std::string_view> cells = columns.values(column);
  cells.resize(std::min<size_t>(cells.size(), 200));
  const std::string split = cells::guess_split(cells, columns.is_called(column, Role::sequence));
  size_t words = 0;
  for (const std::string_view cell : cells) {
    words += cells::parts_of(cell.substr(0, 1000), "words").size();
  }
  const bool are_lists = !cells.empty() && cells[0].starts_with('[') && cells::list_of(cells[0]);
  if ((split != "words" && split != "numbers") || are_lists) {
    return Holding::sequences;
  }
  return words > cells.size() && !holds_dates(columns.table.sample, column)
             ? (words >= 2 * cells.size() || columns.is_called(column, Role::sequence)
                    ? Holding::words
                    : Holding::single_values)
             : Holding::single_values;
}

/// As the columns of a wide table do, whose states may have several words.
bool shares_values(const Columns& columns, size_t column) {
  std::vector<std::string_view> own = columns.values(column);
  std::sort(own.begin(), own.end());
  const auto is_own = [&](std::string_view cell) {
    return std::binary_search(own.begin(), own.end(), cell);
  };
  return columns
      .first_free([&](size_t other) {
        const std::vector<std::string_view> cells = columns.values(other);
        return other != column && std::any_of(cells.begin(), cells.end(), is_own);
      })
      .has_value();
}

/// Beside a word, a cell such as "Sentence: 1" only names its sentence.
bool has_token_a_row(const Columns& columns) {
  const Column sentence = columns.usual(Role::sentence);
  if (!sentence || !columns.usual(Role::word)) {
    return false;
  }
  const std::vector<std::string_view> cells = columns.values(*sentence);
  return std::all_of(cells.begin(), cells.end(), [](std::string_view cell) {
    return std::count(cell.begin(), cell.end(), ' ') <= 1;
  });
}

bool are_dots_and_brackets(const std::vector<std::string_view>& cells) {
  const auto is_structure = [](std::string_view cell) {
    return cell.find_first_of(".()") != std::string_view::npos &&
           std::all_of(cell.begin(), cell.end(), [](char mark) {
             return is_ascii_letter(mark) ||
                    std::string_view(".,:_-~+()<>[]{}").find(mark) != std::string_view::npos;
           });
  };
  return std::all_of(cells.begin(), cells.end(), is_structure) &&
         std::any_of(cells.begin(), cells.end(), [](std::string_view cell) {
           return cell.find("((") != std::string_view::npos ||
                  cell.find("..") != std::string_view::npos;
         });
}

}  // namespace

Column find_sequence_column(const Columns& columns) {
  if (columns.names.size() > most_columns_beside_sequence ||
      (columns.table.shape.header_line > 0 &&
       longest_series(columns.table, columns.taken).size() > 2)) {
    return std::nullopt;
  }
  if (has_token_a_row(columns)) {
    return std::nullopt;
  }
  const Column id = columns.roles.id ? columns.roles.id : columns.usual(Role::id);
  const Column activity = columns.usual(Role::activity) ? columns.usual(Role::activity)
                                                        : columns.usual(Role::later_activity);
  const bool has_cases =
      id && columns.repeats(*id) && holding_of(columns, *id) != Holding::sequences;
  const bool is_log = has_cases || activity || columns.dated();
  if (activity && (has_cases || columns.usual(Role::later_activity))) {
    return std::nullopt;
  }
  for (const size_t column : columns_named_for(Role::sequence, columns.names)) {
    const Holding holding =
        columns.taken[column] ? Holding::single_values : holding_of(columns, column);
    if (holding == Holding::sequences || (holding == Holding::words && !activity)) {
      return column;
    }
  }
  if (has_cases) {
    return std::nullopt;
  }
  std::vector<size_t> found = columns.free(
      [&](size_t column) { return holding_of(columns, column) == Holding::sequences; });
  if (found.empty() && !is_log) {
    found =
        columns.free([&](size_t column) { return holding_of(columns, column) == Holding::words; });
    found.resize(found.size() == 1 ? 1 : 0);
  }
  if (found.empty() || shares_values(columns, found[0]) || (activity && found[0] != activity)) {
    return std::nullopt;
  }
  if (found.size() > 1 && columns.departs()) {
    std::vector<Offer> offers;
    offers.reserve(found.size());
    for (const size_t column : found) {
      offers.push_back(
          {fmt::format("column {} holds the sequences", in_quotes(columns.names[column])),
           {.sequence_column = columns.table.name_of(column)}});
    }
    columns.table.ask("several columns hold sequences", ask_for_option("sequence-column"),
                      std::move(offers));
  }
  return found[0];
}

std::optional<std::pair<size_t, size_t>> find_rna_columns(const Columns& columns) {
  const Sample& sample = columns.table.sample;
  const Column structure =
      columns.roles.structure ? columns.roles.structure : columns.first_free([&](size_t column) {
        return are_dots_and_brackets(columns.values(column));
      });
  if (!structure) {
    return std::nullopt;
  }
  const Column bases =
      columns.roles.sequence ? columns.roles.sequence : columns.first_free([&](size_t column) {
        const auto fits = [&](const Names& cells) {
          return std::max(column, *structure) < cells.size() && !cells[column].empty() &&
                 cells[column].size() == cells[*structure].size() &&
                 std::all_of(cells[column].begin(), cells[column].end(),
                             [](char letter) { return is_base(letter) || letter == '-'; });
        };
        return 2 * static_cast<size_t>(std::count_if(sample.begin(), sample.end(), fits)) >=
               sample.size();
      });
  return bases ? std::optional(std::pair(*structure, *bases)) : std::nullopt;
}

}  // namespace lohmm::table
