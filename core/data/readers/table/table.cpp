#include "data/readers/table/table.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "data/binner.h"
#include "data/numbers.h"
#include "data/readers/cells/line_of_atoms.h"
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

bool names_total(std::string_view cell) {
  return cell == "Total" || cell == "TOTAL" || cell == "Grand Total" || cell == "Sum";
}

}  // namespace

Table::Table(Import& reading)
    : import(reading),
      shape(
          find_shape(import.source.text, overlay(import.implied, import.options), import.version)),
      sample(sample_rows(shape.rows(import.source.text), sampled_rows)),
      reader_(shape.rows(import.source.text)) {
  apply_options();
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

void Table::apply_options() {
  missing_ = import.options.missing.value_or(split_at_commas(usual_missing_cells));
  is_text_.assign(shape.names.size() + 1, false);
  for (const std::string& name : import.options.text_columns.value_or(std::vector<std::string>())) {
    if (name == "steps" && columns_called(name, shape.names).empty()) {
      is_text_.assign(is_text_.size(), true);
    } else if (import.given.text_columns || columns_called(name, shape.names).size() == 1) {
      is_text_[column(name, "text-columns")] = true;
    }
  }
}

void Table::look_for_codes(const std::vector<size_t>& columns, const std::string& name) {
  const auto has_decimals = [](std::string_view cell) {
    return cell.find('.') != std::string_view::npos && parse_number(cell, '.');
  };
  if (import.given.text_columns || is_text_[columns.front()] ||
      std::none_of(columns.begin(), columns.end(), [&](size_t one) {
        const std::vector<std::string_view> cells = cells_in(sample, one);
        return std::any_of(cells.begin(), cells.end(), has_decimals);
      })) {
    return;
  }
  // 85 and 85.0 may come from two programs, but 1.1 and 1.10 hardly do.
  std::map<double, std::string> spellings;
  const bool are_codes = any_row([&](const Row& row) {
    return std::any_of(columns.begin(), columns.end(), [&](size_t one) {
      const std::string_view cell = row.cell(one);
      return has_decimals(cell) && spellings.size() < 100'000 &&
             spellings.try_emplace(parse_number(cell, '.').value_or(0), cell).first->second != cell;
    });
  });
  if (are_codes && import.version.departs()) {
    std::optional<std::vector<std::string>>& texts = import.options.text_columns;
    (texts ? *texts : texts.emplace()).push_back(name);
    apply_options();
    import.remarks.note({shape.header_offset, shape.header_offset},
                        "guessed " + option_setting("text-columns", shell_word(name)) +
                            ", since one number has several spellings there");
  }
}

bool Table::any_row(const std::function<bool(const Row&)>& test) const {
  RowReader reader = shape.rows(import.source.text);
  for (Row row; reader.next(row);) {
    if (!repeats_header(row) && test(row)) {
      return true;
    }
  }
  return false;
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
      if (row.cells.size() < width && import.options.layout != "sequences" &&
          !import.implied.separator) {
        short_rows_.add(row.span(width));
      }
      total_row_ = names_total(row.cell(0)) ? std::optional(row.span(0)) : std::nullopt;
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
  if (total_row_) {
    remarks.warning(*total_row_, "this last row is read as data, but may be a total",
                    "if it is, delete it");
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

void Table::ask(std::string message, std::string hint, std::vector<Offer> offers) const {
  throw Unclear(diagnose(import.source, {shape.header_offset, shape.header_offset},
                         std::move(message), std::move(hint)),
                std::move(offers));
}

bool Table::is_missing(std::string_view cell) const {
  const bool is_from_pandas = !import.options.missing && (cell == "nan" || cell == "<NA>");
  return cell.empty() || cell == "_" ||
         std::find(missing_.begin(), missing_.end(), cell) != missing_.end() ||
         (is_from_pandas && import.version.departs());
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
  if (is_text_[std::min(column, is_text_.size() - 1)]) {
    return plain_term(terms, cell);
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
    throw Unclear(
        diagnose(import.source, row.span(column),
                 fmt::format("{} is ambiguous: it may have decimals or a thousands separator",
                             in_quotes(cell)),
                 ask_for_option("decimal", {"point", "comma"})),
        {{"a point marks the decimals", {.decimal = "point"}},
         {"a comma marks the decimals", {.decimal = "comma"}}});
  }
  return *mark_;
}

double Table::weight(const Row& row, size_t column) {
  return checked_weight(number(row, column), row.span(column), import.remarks);
}

}  // namespace lohmm::table
