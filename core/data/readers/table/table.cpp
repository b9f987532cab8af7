#include "data/readers/table/table.h"

#include <fmt/core.h>

#include <algorithm>

#include "data/binner.h"
#include "data/numbers.h"
#include "data/readers/table/column_names.h"
#include "data/weights.h"
#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm::table {
namespace {

constexpr size_t sampled_rows = 1000;

/// The decimal mark that the cell proves, if it proves one.
std::optional<char> mark_shown_by(std::string_view cell) {
  if (cell.find_first_of(".,") == std::string_view::npos) {
    return std::nullopt;
  }
  const bool with_point = parse_number(cell, '.').has_value();
  if (with_point == parse_number(cell, ',').has_value()) {
    return std::nullopt;
  }
  return with_point ? '.' : ',';
}

}  // namespace

Table::Table(Import& reading)
    : import(reading),
      shape(find_shape(import.source.text, import.options)),
      sample(sample_rows(shape.rows(import.source.text), sampled_rows)),
      reader_(shape.rows(import.source.text)),
      missing_(import.options.missing.value_or(split_at_commas(usual_missing_cells))) {
  if (const std::optional<std::string>& decimal = import.given.decimal) {
    mark_ = *decimal == "comma" ? ',' : '.';
  }
  if (shape.names.empty()) {
    Row row;
    reader_.next(row);
    reader_.check(import.source);
    fail("this table has no header and no rows",
         import.options.header_line ? "check " + option_name("header-line") : "");
  }
}

bool Table::repeats_header(const Row& row) const {
  return shape.header_line > 0 && row.cells.size() == shape.names.size() && row.cells.size() > 1 &&
         std::equal(row.cells.begin(), row.cells.end(), shape.names.begin());
}

bool Table::next(Row& row) {
  while (!import.remarks.overflows() && reader_.next(row)) {
    const size_t width = shape.names.size();
    if (repeats_header(row)) {
      repeated_headers_.add(row.span(0));
    } else if (shape.header_line > 0 && row.used_width() > width) {
      import.remarks.error(
          row.span(row.used_width() - 1),
          fmt::format("this row has {} cells, but the header has {}", row.used_width(), width),
          "put quotes around a cell that holds the separator, or check " +
              option_name("separator") + " and " + option_name("header-line"));
    } else {
      if (row.cells.size() < width && import.options.layout != "sequences") {
        short_rows_.add(row.span(width));
      }
      return true;
    }
  }
  return false;
}

void Table::finish() {
  reader_.check(import.source);
  Remarks& remarks = import.remarks;
  if (shape.has_title) {
    remarks.note(
        {},
        fmt::format("the header is line {}; what stands above it is not read", shape.header_line),
        "choose another with " + option_name("header-line"));
  }
  if (repeated_headers_.count > 0) {
    remarks.note(repeated_headers_.first,
                 fmt::format("rows that repeat the header are skipped ({} in all)",
                             repeated_headers_.count));
  }
  if (short_rows_.count > 0) {
    remarks.warning(
        short_rows_.first,
        fmt::format("this row is shorter than the header ({} such in all)", short_rows_.count),
        "the absent cells count as empty");
  }
  if (marked_missing_.count > 0 && !import.options.missing) {
    remarks.note(
        marked_missing_.first,
        fmt::format("cells like this are missing values ({} in all)", marked_missing_.count),
        "to keep them as names, " + ask_for_option("missing", {""}));
  }
}

size_t Table::column(std::string_view name, std::string_view option) const {
  const std::vector<size_t> found = columns_called(name, shape.names);
  if (found.empty()) {
    const std::string near = suggest(name, shape.names);
    fail(fmt::format("there is no column {} for {}", in_quotes(name), option_name(option)),
         near.empty() ? "the columns are " + join_words(shape.names, 40) : near);
  }
  if (found.size() > 1) {
    fail(fmt::format("columns {} and {} are both called {}", found[0] + 1, found[1] + 1,
                     in_quotes(name)),
         fmt::format("give {} the column's number", option_name(option)));
  }
  return found.front();
}

std::string Table::name_of(size_t column) const {
  const std::string& name = shape.names[column];
  return std::count(shape.names.begin(), shape.names.end(), name) == 1 ? name
                                                                       : std::to_string(column + 1);
}

void Table::fail(std::string message, std::string hint) const {
  throw InputError(diagnose(import.source, {shape.header_offset, shape.header_offset},
                            std::move(message), std::move(hint)));
}

bool Table::is_missing(std::string_view cell) const {
  return cell.empty() || cell == "_" ||
         std::find(missing_.begin(), missing_.end(), cell) != missing_.end();
}

bool Table::take_as_missing(const Row& row, size_t column) {
  const std::string_view cell = row.cell(column);
  if (!is_missing(cell)) {
    return false;
  }
  if (!cell.empty() && cell != "_") {
    marked_missing_.add(row.span(column));
  }
  return true;
}

std::optional<Term> Table::value(const Row& row, size_t column, std::optional<size_t> binning) {
  if (take_as_missing(row, column)) {
    return std::nullopt;
  }
  Terms& terms = import.terms;
  const std::string_view cell = row.cell(column);
  if (binning) {
    const std::optional<double> found = number(row, column);
    if (!found) {
      import.remarks.error(row.span(column),
                           fmt::format("{} is no number, and cannot be binned", in_quotes(cell)),
                           "if it marks a missing value, list it under " + option_name("missing"));
    }
    return import.binner.bin(terms, *binning, found.value_or(0));
  }
  if (const std::optional<int64_t> integer = parse_plain_integer(cell)) {
    return terms.integer(*integer);
  }
  const std::optional<double> found =
      is_ascii_letter(cell[0]) || is_code(cell) ? std::nullopt : number(row, column);
  return found ? number_term(terms, *found) : terms.atom(cell);
}

std::optional<double> Table::number(const Row& row, size_t column) {
  const std::string_view cell = row.cell(column);
  if (import.given.decimal || cell.find_first_of(".,") == std::string_view::npos) {
    return parse_number(cell, mark_.value_or('.'));
  }
  const std::optional<double> with_point = parse_number(cell, '.');
  const std::optional<double> with_comma = parse_number(cell, ',');
  if (with_point && with_comma) {
    return decimal_mark(row, column) == '.' ? with_point : with_comma;
  }
  return with_point ? with_point : with_comma;
}

/// For a cell such as 1,234: other cells of the file may tell, or else an earlier file.
char Table::decimal_mark(const Row& row, size_t column) {
  if (mark_) {
    return *mark_;
  }
  // The cell's own column is the better witness.
  std::optional<char> elsewhere;
  RowReader reader = shape.rows(import.source.text);
  for (Row other; !mark_ && reader.next(other);) {
    mark_ = mark_shown_by(other.cell(column));
    for (size_t index = 0; !elsewhere && index < other.cells.size(); ++index) {
      elsewhere = mark_shown_by(other.cells[index]);
    }
  }
  const std::string_view cell = row.cell(column);
  std::optional<std::string>& decimal = import.options.decimal;
  if (mark_ || elsewhere) {
    mark_ = mark_ ? mark_ : elsewhere;
    decimal = mark_ == '.' ? "point" : "comma";
  } else if (decimal) {
    mark_ = *decimal == "comma" ? ',' : '.';
  } else if (shape.separator != ';' && cell.find('.') != std::string_view::npos) {
    mark_ = '.';
  } else {
    throw InputError(
        diagnose(import.source, row.span(column),
                 fmt::format("{} is ambiguous: it may have decimals or a thousands separator",
                             in_quotes(cell)),
                 ask_for_option("decimal", {"point", "comma"})));
  }
  return *mark_;
}

double Table::weight(const Row& row, size_t column) {
  return checked_weight(number(row, column), row.span(column), import.remarks);
}

}  // namespace lohmm::table
