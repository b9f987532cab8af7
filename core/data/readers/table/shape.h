#pragma once

#include <string>
#include <vector>

#include "data/import_options.h"
#include "data/readers/table/rows.h"
#include "data/reading_version.h"

namespace lohmm::table {

/// How a text is cut into a header and rows.
struct Shape {
  char separator = ',';
  bool states_separator = false;  ///< In Excel's first line, `sep=;`.
  size_t header_line = 0;         ///< 0 if there is no header.
  size_t header_offset = 0;
  bool has_title = false;
  bool has_unnamed_first_column = false;  ///< As where R or pandas wrote the names of rows.
  /// A column with no name has its number, from 1.
  std::vector<std::string> names;
  Place body;

  RowReader rows(std::string_view text) const {
    return {text, separator, body};
  }
  /// As the setting has it.
  std::string separator_name() const;
};

/// Guesses what `options` leave open, from the first rows.
Shape find_shape(std::string_view text, const ImportOptions& options, ReadingVersion& version);

/// Whether the text is a date or a time, and no plain number.
bool is_date(std::string_view cell);
/// A whole date or time, also as a number, that is unlikely to be anything else.
bool is_moment(std::string_view cell);

/// Whether most cells of the column that are not empty are dates or times.
bool holds_dates(const Sample& sample, size_t column);

}  // namespace lohmm::table
