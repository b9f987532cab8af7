#include "data/readers/table/steps.h"

#include <algorithm>

#include "data/readers/table/columns.h"
#include "data/readers/table/ordinals.h"
#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm::table {
namespace {

constexpr std::string_view steps_option = "step-columns";

struct Range {
  std::string_view first;
  std::string_view last;  // empty for an open range
};

/// A name may itself hold two dots, as R's do.
Range split_range(std::string_view range, const Names& names) {
  constexpr size_t npos = std::string_view::npos;
  size_t dots = range.find("..");
  if (dots == npos || std::find(names.begin(), names.end(), range) != names.end()) {
    return {range, range};
  }
  for (size_t at = dots; at != npos; at = range.find("..", at + 1)) {
    if (std::find(names.begin(), names.end(), range.substr(0, at)) != names.end()) {
      dots = at;
    }
  }
  return {range.substr(0, dots), range.substr(dots + 2)};
}

template <class SeriesOf>
std::vector<size_t> longest_run(const Names& names, const std::vector<bool>& taken,
                                SeriesOf series_of_name) {
  size_t best_begin = 0;
  size_t best_end = 0;
  size_t begin = 0;
  std::string previous;
  for (size_t column = 0; column < names.size(); ++column) {
    std::string series = taken[column] ? "" : series_of_name(names[column]);
    begin = series == previous ? begin : column;
    if (!series.empty() && column + 1 - begin > best_end - best_begin) {
      best_begin = begin;
      best_end = column + 1;
    }
    previous = std::move(series);
  }
  std::vector<size_t> columns;
  for (size_t column = best_begin; column < best_end; ++column) {
    columns.push_back(column);
  }
  return columns;
}

/// A pivot sorts its columns as text, which puts t10 before t2, and April before January.
void undo_sorting_as_text(const Table& table, std::span<size_t> steps) {
  const Names& names = table.shape.names;
  std::vector<std::pair<double, size_t>> ranked;
  std::string pattern;
  for (const size_t column : steps) {
    const std::optional<Ordinal> ordinal = ordinal_of(names[column]);
    if (!ordinal || (!ranked.empty() && (ordinal->pattern != pattern ||
                                         names[column] <= names[ranked.back().second]))) {
      return;
    }
    pattern = ordinal->pattern;
    ranked.emplace_back(ordinal->rank, column);
  }
  // Two names may be in the order of the alphabet by chance: Dec, Jan.
  const bool is_by_chance = pattern.find('#') == std::string::npos && steps.size() < 4;
  if (!is_by_chance && !std::is_sorted(ranked.begin(), ranked.end()) &&
      table.import.version.departs()) {
    std::sort(ranked.begin(), ranked.end());
    std::transform(ranked.begin(), ranked.end(), steps.begin(),
                   [](auto one) { return one.second; });
    table.import.remarks.note(
        {table.shape.header_offset, table.shape.header_offset},
        "the columns are sorted as text, and the steps are read in their own order, from " +
            in_quotes(names[steps.front()]) + " to " + in_quotes(names[steps.back()]));
  }
}

}  // namespace

std::vector<size_t> longest_series(const Table& table, const std::vector<bool>& taken) {
  const Names& names = table.shape.names;
  const std::vector<size_t> numbered = longest_run(names, taken, series_of);
  const std::vector<size_t> days = longest_run(names, taken, [](const std::string& name) {
    return std::string(weekday_named(fold_name(name)) ? "day" : "");
  });
  return days.size() > std::max<size_t>(numbered.size(), 1) && table.import.version.departs()
             ? days
             : numbered;
}

Names guess_steps(const Table& table, const std::vector<bool>& taken) {
  const auto first_free = std::find(taken.begin(), taken.end(), false);
  if (first_free == taken.end()) {
    table.fail("no column is left for the steps of a sequence", ask_for_option(steps_option));
  }
  const std::vector<size_t> series = longest_series(table, taken);
  if (series.size() < 2) {
    return {table.name_of(first_free - taken.begin()) + ".."};
  }
  // An open range also fits a later file with more steps.
  const auto after = taken.begin() + static_cast<ptrdiff_t>(series.back()) + 1;
  const bool is_open = std::find(after, taken.end(), false) == taken.end();
  return {table.name_of(series.front()) + ".." + (is_open ? "" : table.name_of(series.back()))};
}

bool has_steps(const Names& names, const Names& ranges) {
  return std::all_of(ranges.begin(), ranges.end(), [&](const std::string& text) {
    const Range range = split_range(text, names);
    return !columns_called(range.first, names).empty() &&
           (range.last.empty() || !columns_called(range.last, names).empty());
  });
}

void find_steps(const Table& table, const Names& ranges, Roles& roles) {
  const Names& names = table.shape.names;
  for (const std::string& text : ranges) {
    const Range range = split_range(text, names);
    const size_t first = table.column(range.first, steps_option);
    const size_t last =
        range.last.empty() ? names.size() - 1 : table.column(range.last, steps_option);
    if (last < first) {
      table.fail("the range " + in_quotes(text) + " runs backwards",
                 "name its leftmost column first");
    }
    const size_t before = roles.steps.size();
    for (size_t column = first; column <= last; ++column) {
      if (range.first == range.last ||
          (column != roles.id && column != roles.label && column != roles.weight)) {
        roles.steps.push_back(column);
      }
    }
    if (table.shape.header_line > 0) {
      undo_sorting_as_text(table, std::span(roles.steps).subspan(before));
    }
    roles.steps_go_on = range.last.empty() && table.shape.header_line == 0;
  }
  if (roles.steps.empty()) {
    table.fail("no column is left for the steps of a sequence", ask_for_option(steps_option));
  }
}

bool has_void_marks(const Table& table, const std::vector<size_t>& steps) {
  bool has_void = false;
  bool has_star = false;
  const bool has_inner_void = table.any_row([&](const Row& row) {
    bool has_ended = false;
    for (size_t index = 0; index < std::min(steps.size(), row.cells.size()); ++index) {
      const std::string_view cell = row.cell(steps[index]);
      if (has_ended && cell != "%" && !cell.empty()) {
        return true;
      }
      has_ended = has_ended || cell == "%";
      has_star = has_star || cell == "*";
    }
    has_void = has_void || has_ended;
    return false;
  });
  return !has_inner_void && (has_void || (has_star && table.shape.has_unnamed_first_column));
}

}  // namespace lohmm::table
