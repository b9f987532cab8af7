#include "data/readers/records/xlsx.h"

#include <fmt/core.h>

#include <algorithm>

#include "data/readers/records/made_table.h"
#include "data/readers/records/workbook.h"
#include "data/readers/records/xml.h"
#include "data/readers/scan.h"
#include "data/readers/table/column_names.h"
#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm {
namespace {

/// A line of the table is the sheet's row of that number.
class SheetReader : public XmlReader {
 public:
  SheetReader(const Tabulation& input, Workbook& workbook, bool wants_one_cell)
      : input_(input), workbook_(workbook), table_(input), wants_one_cell_(wants_one_cell) {}

  /// Returns whether it has a cell with a value.
  bool read(const Workbook::Sheet& sheet) {
    if (!workbook_.archive.has(sheet.path)) {
      throw InputError(fmt::format("the workbook '{}' is damaged: its sheet {} is lost",
                                   input_.file.name, in_quotes(sheet.name)));
    }
    parse(fmt::format("{}/{}", input_.file.name, sheet.path), workbook_.archive.open(sheet.path));
    return has_cells_;
  }

  MadeTable finish() {
    MadeTable made = table_.finish_as_grid();
    if (uncomputed_ > 0) {
      made.diagnostics.push_back(
          {Severity::warning,
           fmt::format("formulas with no saved value count as empty ({} in all)", uncomputed_),
           "open the workbook in a spreadsheet program, and save it",
           std::string(input_.file.name)});
    }
    return made;
  }

 private:
  static constexpr int64_t most_rows = 1U << 20U;

  void open(std::string_view element) override {
    is_in_value_ = element == "v" || (element == "t" && !is_in_sounds_);
    if (element == "row") {
      const int64_t number = scan::integer(attribute("r")).value_or(0);
      while (static_cast<int64_t>(table_.row_count()) + 1 < std::min(number, most_rows)) {
        table_.end_row(table_.row_count() + 1);
      }
      column_ = 0;
      row_bytes_ = 0;
    } else if (element == "c") {
      find_column(attribute("r"));
      type_ = attribute("t");
      style_ = attribute("s");
      value_.clear();
      has_formula_ = false;
    } else {
      has_formula_ = has_formula_ || element == "f";
      is_in_sounds_ = is_in_sounds_ || element == "rPh";
    }
  }

  /// From a reference such as AB12. A cell that has none follows the one before.
  void find_column(std::string_view reference) {
    size_t number = 0;
    for (const char letter : reference.substr(0, 4)) {
      number = letter >= 'A' && letter <= 'Z' ? 26 * number + (letter - 'A' + 1) : number;
    }
    column_ = number > 0 ? number - 1 : column_;
    if (column_ >= TableWriter::most_columns) {
      throw InputError(remark(Severity::error, "this cell lies past a sheet's last column"));
    }
  }

  void text(std::string_view part) override {
    if (is_in_value_) {
      value_ += part;
      check_data_size(value_.size(), input_.limits);
    }
  }

  void close(std::string_view element) override {
    is_in_value_ = false;
    is_in_sounds_ = is_in_sounds_ && element != "rPh";
    if (element == "c") {
      uncomputed_ += has_formula_ && value_.empty() && type_ != "str" ? 1 : 0;
      const std::string cell = workbook_.cell_text(type_, style_, value_);
      has_cells_ = has_cells_ || !cell.empty();
      check_data_size(row_bytes_ += cell.size(), input_.limits);
      table_.set(std::min(column_++, TableWriter::most_columns - 1), cell);
    } else if (element == "row") {
      table_.end_row(table_.row_count() + 1);
      if (table_.is_full() || (wants_one_cell_ && has_cells_)) {
        stop();
      }
    }
  }

  const Tabulation& input_;
  Workbook& workbook_;
  TableWriter table_;
  bool wants_one_cell_;
  bool has_cells_ = false;
  size_t uncomputed_ = 0;

  size_t column_ = 0;
  size_t row_bytes_ = 0;
  std::string type_;
  std::string style_;
  std::string value_;
  bool has_formula_ = false;
  bool is_in_value_ = false;
  bool is_in_sounds_ = false;
};

const Workbook::Sheet& choose_sheet(const Tabulation& input, Workbook& workbook,
                                    const std::vector<std::string>& names) {
  const std::string list = "its sheets are " + join_words(names, 40);
  if (const std::optional<std::string>& wanted = input.options.sheet) {
    if (const auto found = table::columns_called(*wanted, names); !found.empty()) {
      return workbook.sheets[found.front()];
    }
    if (input.given.sheet) {
      throw InputError(fmt::format("'{}' has no sheet {}", input.file.name, in_quotes(*wanted)),
                       list);
    }
  }
  std::vector<const Workbook::Sheet*> filled;
  std::vector<Offer> offers;
  for (const Workbook::Sheet& sheet : workbook.sheets) {
    if (!sheet.is_hidden && filled.size() < 20 && SheetReader(input, workbook, true).read(sheet)) {
      filled.push_back(&sheet);
      offers.push_back(
          {"the data is in the sheet " + in_quotes(sheet.name), {.sheet = sheet.name}, true});
    }
  }
  if (filled.empty()) {
    throw InputError(fmt::format("'{}' has no visible sheet with cells", input.file.name), list);
  }
  if (filled.size() > 1) {
    throw Unclear({Severity::error, "this workbook has several sheets",
                   ask_for_option("sheet") + "; " + list, std::string(input.file.name)},
                  std::move(offers));
  }
  return *filled.front();
}

}  // namespace

MadeTable tabulate_xlsx(const Tabulation& input) {
  Workbook workbook(input.file, input.limits);
  std::vector<std::string> names;
  names.reserve(workbook.sheets.size());
  for (const Workbook::Sheet& sheet : workbook.sheets) {
    names.push_back(sheet.name);
  }
  const Workbook::Sheet& sheet = choose_sheet(input, workbook, names);
  SheetReader reader(input, workbook, false);
  reader.read(sheet);
  MadeTable made = reader.finish();
  made.sheets = std::move(names);
  return made;
}

}  // namespace lohmm
