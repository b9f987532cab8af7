#include "data/readers/table/columns.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "data/numbers.h"
#include "data/structure_codes.h"
#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm::table {

Column Columns::named(const std::optional<std::string>& name, std::string_view option_id) {
  if (!name || name->empty()) {
    return std::nullopt;
  }
  const size_t column = table.column(*name, option_id);
  taken[column] = true;
  return column;
}

std::vector<size_t> Columns::named(const std::optional<Names>& list, std::string_view option_id) {
  std::vector<size_t> columns;
  for (const std::string& name : list.value_or(Names())) {
    if (const Column column = named(std::optional(name), option_id)) {
      columns.push_back(*column);
    }
  }
  return columns;
}

void Columns::guess(Column& role, std::optional<std::string>& option, std::string_view option_id,
                    Column column) {
  if (!option && column) {
    role = column;
    taken[*column] = true;
    option = table.name_of(*column);
    record(option_id, {*option});
  }
}

void Columns::guess(std::vector<size_t>& role, std::optional<Names>& option,
                    std::string_view option_id, const std::vector<size_t>& columns) {
  if (!option && !columns.empty()) {
    role = columns;
    for (const size_t column : columns) {
      taken[column] = true;
    }
    option = names_of(columns);
    record(option_id, *option);
  }
}

void Columns::record(std::string_view option_id, const Names& values) {
  std::string list;
  for (const std::string& value : values) {
    list.append(list.empty() ? "" : ",").append(value);
  }
  guesses.push_back(option_setting(option_id, list.empty() ? "" : shell_word(list)));
}

Names Columns::names_of(const std::vector<size_t>& columns) const {
  Names found;
  for (const size_t column : columns) {
    found.push_back(table.name_of(column));
  }
  return found;
}

std::vector<size_t> Columns::free() const {
  return free([](size_t /*column*/) { return true; });
}

Column Columns::usual(Role role) const {
  const auto are_codes = [](std::string_view cell) {
    return std::all_of(cell.begin(), cell.end(), is_structure_code);
  };
  for (const size_t column : columns_named_for(role, names)) {
    const auto cells = role == Role::structure ? values(column) : std::vector<std::string_view>();
    if (!taken[column] && std::all_of(cells.begin(), cells.end(), are_codes)) {
      return column;
    }
  }
  return std::nullopt;
}

Column Columns::dated() const {
  return first_free([&](size_t column) { return holds_dates(table.sample, column); });
}

bool Columns::is_called(size_t column, Role role) const {
  return !columns_named_for(role, {names[column]}).empty();
}

std::vector<std::string_view> Columns::values(size_t column) const {
  std::vector<std::string_view> found = cells_in(table.sample, column);
  std::erase_if(found, [&](std::string_view cell) { return table.is_missing(cell); });
  return found;
}

size_t Columns::count_distinct(size_t column) const {
  const std::vector<std::string_view> cells = values(column);
  return std::unordered_set(cells.begin(), cells.end()).size();
}

bool Columns::repeats(size_t column) const {
  std::unordered_set<std::string_view> seen;
  return std::any_of(table.sample.begin(), table.sample.end(), [&](const Names& cells) {
    return column < cells.size() && !seen.insert(cells[column]).second;
  });
}

bool Columns::is_row_number(size_t column) const {
  if (column == 0 && table.shape.has_unnamed_first_column) {
    return true;
  }
  // With no header, the first few cells may count by chance.
  const bool is_telling = table.shape.header_line > 0 || table.sample.size() >= 4;
  return is_telling && is_called(column, Role::row_number) && counts_rows(table.sample, column);
}

bool Columns::varies_in_case(size_t column) const {
  std::unordered_map<std::string_view, std::string_view> by_case;
  const size_t id = roles.id.value_or(SIZE_MAX);
  return std::any_of(table.sample.begin(), table.sample.end(), [&](const Names& cells) {
    if (column >= cells.size() || table.is_missing(cells[column])) {
      return false;
    }
    const std::string_view owner = id < cells.size() ? cells[id] : std::string_view();
    return by_case.try_emplace(owner, cells[column]).first->second != cells[column];
  });
}

}  // namespace lohmm::table
