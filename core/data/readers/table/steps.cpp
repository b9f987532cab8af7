#include "data/readers/table/steps.h"

#include <algorithm>

#include "data/readers/table/column_names.h"
#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm::table {
namespace {

using Names = std::vector<std::string>;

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

}  // namespace

std::vector<size_t> longest_series(const Names& names, const std::vector<bool>& taken) {
  size_t best_begin = 0;
  size_t best_end = 0;
  size_t begin = 0;
  std::string previous;
  for (size_t column = 0; column < names.size(); ++column) {
    std::string series = taken[column] ? "" : series_of(names[column]);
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

Names guess_steps(const Table& table, const std::vector<bool>& taken) {
  const auto first_free = std::find(taken.begin(), taken.end(), false);
  if (first_free == taken.end()) {
    table.fail("no column is left for the steps of a sequence", ask_for_option(steps_option));
  }
  const std::vector<size_t> series = longest_series(table.shape.names, taken);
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
    for (size_t column = first; column <= last; ++column) {
      if (range.first == range.last || (column != roles.id && column != roles.label)) {
        roles.steps.push_back(column);
      }
    }
    roles.steps_go_on = range.last.empty() && table.shape.header_line == 0;
  }
  if (roles.steps.empty()) {
    table.fail("no column is left for the steps of a sequence", ask_for_option(steps_option));
  }
}

}  // namespace lohmm::table
