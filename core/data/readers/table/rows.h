#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "logic/diagnostic.h"

namespace lohmm::table {

struct Place {
  size_t offset = 0;
  size_t line = 1;
};

struct Row {
  std::vector<std::string_view> cells;  ///< Trimmed, and without their quotes.
  std::vector<Span> spans;              ///< Of the cells.
  Place place;

  /// Empty past the row's end.
  std::string_view cell(size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }
  Span span(size_t column) const {
    return column < spans.size() ? spans[column] : Span{spans.back().end, spans.back().end};
  }
  /// Up to the last cell that is not empty.
  size_t used_width() const;
};

/// Reads CSV as in RFC 4180, with any separator. Rows whose cells are all empty are passed over.
class RowReader {
 public:
  static constexpr size_t most_columns = 1'000'000;
  /// As the separator, it stands for any run of spaces and tabs.
  static constexpr char blanks = '\n';

  RowReader(std::string_view text, char separator, Place from = {})
      : text_(text), separator_(separator), next_(from) {}

  /// The cells are valid until the next call. Returns false at the end, or at a fault.
  bool next(Row& row);
  /// Of the row to come.
  Place place() const {
    return next_;
  }
  /// Throws InputError if `next` stopped at a fault.
  void check(Source source) const;

 private:
  bool read_row(Row& row);
  bool read_quoted(Row& row, size_t quote);
  size_t end_of_cell(size_t at) const;
  bool ends_cell(size_t at) const {
    return at == text_.size() || text_[at] == separator_ || text_[at] == '\n' || is_gap(at);
  }
  bool is_gap(size_t at) const {
    return separator_ == blanks && at < text_.size() && (text_[at] == ' ' || text_[at] == '\t');
  }
  void skip_gap() {
    while (is_gap(next_.offset)) {
      ++next_.offset;
    }
  }

  std::string_view text_;
  char separator_;
  Place next_;
  std::deque<std::string> unescaped_;
  std::optional<size_t> open_quote_;
  std::optional<size_t> endless_row_;
};

/// Some rows, kept to guess from.
using Sample = std::vector<std::vector<std::string>>;

Sample sample_rows(RowReader reader, size_t most);

/// Those that are not empty.
std::vector<std::string_view> cells_in(const Sample& sample, size_t column);

/// Whether the column is 0, 1, 2, ... or 1, 2, 3, ...
bool counts_rows(const Sample& sample, size_t column);

/// The number of cells that most rows have, if it is 2 or more, and how many have it.
std::pair<size_t, size_t> usual_width(const Sample& sample);

}  // namespace lohmm::table
