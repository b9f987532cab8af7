#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "data/importer.h"
#include "data/readers/table/shape.h"

namespace lohmm::table {

/// A table being read: its columns, its rows, and what its cells stand for.
class Table {
 public:
  explicit Table(Import& reading);

  /// The next row of data. Rows that do not fit the header go to the remarks.
  bool next(Row& row);
  /// Remarks on what was met on the way. Throws InputError for a fault in the syntax.
  void finish();
  /// Looks through all rows, apart from `next`, up to the first that passes the test.
  bool any_row(const std::function<bool(const Row&)>& test) const;
  /// Follows the options' `missing` and `text_columns`, after a guess has changed them.
  void apply_options();
  /// Keeps the cells of these columns as they are typed, if two spellings of one number show that
  /// they are codes. `name` is what `text_columns` calls them.
  void look_for_codes(const std::vector<size_t>& columns, const std::string& name);

  /// Throws InputError unless `name` means exactly one column.
  size_t column(std::string_view name, std::string_view option) const;
  /// A name that means this column alone.
  std::string name_of(size_t column) const;
  /// Throws an InputError that is placed at the header.
  [[noreturn]] void fail(std::string message, std::string hint) const;
  /// The same, with readings to choose from.
  [[noreturn]] void ask(std::string message, std::string hint, std::vector<Offer> offers) const;

  bool is_missing(std::string_view cell) const;
  /// Like `is_missing`, and counts the cell for the note on missing values.
  bool take_as_missing(const Row& row, size_t column);
  /// A name, a number, or the class of a number. None for a missing value.
  std::optional<Term> value(const Row& row, size_t column, std::optional<size_t> binning);
  /// None if the cell is no number. Throws InputError where it could be two different ones.
  std::optional<double> number(const Row& row, size_t column);
  /// A cell that is no sequence's weight is an error in the remarks.
  double weight(const Row& row, size_t column);

  Import& import;
  const Shape shape;
  const Sample sample;  ///< The first rows of data.

 private:
  bool repeats_header(const Row& row) const;
  char decimal_mark(const Row& row, size_t column);

  RowReader reader_;
  std::vector<std::string> missing_;
  std::vector<bool> is_text_;  // by column, and last for those past the header
  std::optional<char> mark_;

  /// Something met in many rows, and remarked on once.
  struct Tally {
    size_t count = 0;
    Span first;
    void add(Span span) {
      first = count++ == 0 ? span : first;
    }
  };
  Tally marked_missing_;
  Tally repeated_headers_;
  Tally short_rows_;
  std::optional<Span> total_row_;  // if the latest row is one
};

}  // namespace lohmm::table
