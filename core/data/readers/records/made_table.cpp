#include "data/readers/records/made_table.h"

#include <fmt/core.h>

#include <algorithm>

namespace lohmm {
namespace {

/// A row stays on one line, so that lines can be traced to the file's.
void append_cell(std::string& csv, std::string_view cell) {
  const auto is_special = [](char letter) {
    return letter == ',' || letter == '"' || letter == '\n' || letter == '\r';
  };
  if (std::none_of(cell.begin(), cell.end(), is_special)) {
    csv += cell;
    return;
  }
  csv += '"';
  for (const char letter : cell) {
    csv.append(letter == '"' ? 2 : 1, letter == '\n' || letter == '\r' ? ' ' : letter);
  }
  csv += '"';
}

}  // namespace

size_t TableWriter::column(std::string_view name) {
  const size_t number = names_.intern(name).id;
  if (number >= most_columns) {
    throw InputError(fmt::format("the records of '{}' have more than {} different keys",
                                 input_.file.name, most_columns),
                     "export the data as CSV, with an event or a sequence a row");
  }
  return number;
}

std::vector<std::string> TableWriter::names() const {
  std::vector<std::string> all;
  for (uint32_t number = 0; number < names_.size(); ++number) {
    all.emplace_back(names_[number].begin(), names_[number].end());
  }
  return all;
}

std::string TableWriter::unused_id(std::string_view id) {
  std::string unused(id);
  for (size_t number = ids_.size() + 1; !ids_.intern(unused).is_new; ++number) {
    unused = fmt::format("{}#{}", id, number);
  }
  return unused;
}

void TableWriter::set(size_t column, std::string_view cell) {
  if (cell.empty()) {
    return;
  }
  cells_.resize(std::max(cells_.size(), column + 1));
  cells_[column] = cell;
  used_ = std::max(used_, column + 1);
  first_column_ = std::min(first_column_, column);
}

void TableWriter::end_row(size_t line) {
  for (size_t column = 0; column < used_; ++column) {
    if (column > 0) {
      table_.csv += ',';
    }
    append_cell(table_.csv, cells_[column]);
    cells_[column].clear();
  }
  table_.csv += '\n';
  table_.lines.push_back(static_cast<uint32_t>(line));
  widths_.push_back(static_cast<uint16_t>(used_));
  used_ = 0;
  check_data_size(table_.csv.size() + 8 * row_count() + names_.bytes() + ids_.bytes(),
                  input_.limits);
}

void TableWriter::clear() {
  table_ = {};
  names_ = {};
  widths_.clear();
}

bool TableWriter::is_full() {
  table_.is_cut = table_.csv.size() >= input_.head;
  return table_.is_cut;
}

MadeTable TableWriter::finish_with_header() {
  std::string header;
  for (const std::string& name : names()) {
    append_cell(header, name);
    header += ',';
  }
  if (!header.empty()) {
    header.back() = '\n';
    table_.csv.insert(0, header);
    table_.lines.insert(table_.lines.begin(), table_.lines.empty() ? 1 : table_.lines.front());
  }
  table_.implied.separator = ",";
  table_.implied.header_line = 1;
  return std::move(table_);
}

MadeTable TableWriter::finish_as_grid() {
  std::string grid;
  std::string_view rest = table_.csv;
  for (const size_t width : widths_) {
    const size_t end = rest.find('\n');
    if (width > 0) {
      grid += rest.substr(first_column_, end - first_column_);
      grid.append(cells_.size() - width, ',');
      check_data_size(grid.size() + table_.csv.size(), input_.limits);
    }
    grid += '\n';
    rest.remove_prefix(end + 1);
  }
  table_.csv = std::move(grid);
  table_.implied.separator = ",";
  return std::move(table_);
}

}  // namespace lohmm
