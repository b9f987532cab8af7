#include "data/readers/table/shape.h"

#include <algorithm>

#include "data/numbers.h"
#include "data/readers/table/header.h"
#include "data/readers/table/timestamps.h"
#include "data/words.h"

namespace lohmm::table {
namespace {

constexpr size_t rows_to_look_at = 60;

/// As where tabs only indent the last cell of a row.
bool has_empty_inner_column(const Sample& sample) {
  for (size_t column = 1; !sample.empty() && column + 1 < std::min<size_t>(sample[0].size(), 30);
       ++column) {
    if (cells_in(sample, column).empty()) {
      return true;
    }
  }
  return false;
}

/// The one that cuts most rows, and then the one that cuts most of them alike. A tie goes against
/// the comma, which is also found in numbers and sentences.
char guess_separator(std::string_view text, Place from, ReadingVersion& version) {
  char best = ',';
  size_t best_score = 0;
  bool best_has_hole = false;
  for (const char separator : {'\t', ';', ',', '|'}) {
    const Sample sample = sample_rows({text, separator, from}, rows_to_look_at);
    size_t score = usual_width(sample).second;
    for (const std::vector<std::string>& cells : sample) {
      score += cells.size() > 1 ? 2 : 0;
    }
    const bool has_hole = has_empty_inner_column(sample);
    if (score > best_score ||
        (score == best_score && score > 0 && best_has_hole && !has_hole && version.departs())) {
      best = separator;
      best_score = score;
      best_has_hole = has_hole;
    }
  }
  const Sample words = sample_rows({text, RowReader::blanks, from}, rows_to_look_at);
  return best_score < 2 * words.size() && is_table_of_words(words) && version.departs()
             ? RowReader::blanks
             : best;
}

void take_header(Shape& shape, RowReader reader, const Sample& sample, size_t index,
                 ReadingVersion& version) {
  Row row;
  for (size_t passed = 0; passed <= index; ++passed) {
    reader.next(row);
  }
  shape.has_title = index > 0;
  shape.header_offset = row.place.offset;
  shape.header_line = row.place.line;
  shape.body = reader.place();
  shape.names = sample[index];
  if (has_row_names(sample, index) && version.departs()) {
    shape.names.insert(shape.names.begin(), "");
  }
  shape.has_unnamed_first_column = shape.names[0].empty();
  // Its number would be the name of another column.
  if (shape.has_unnamed_first_column &&
      std::count(shape.names.begin(), shape.names.end(), "1") > 0 && version.departs()) {
    shape.names[0] = "row";
  }
}

/// numpy writes its header and footer as comments.
void skip_comments(std::string_view text, Shape& shape, ReadingVersion& version) {
  while (text.substr(shape.body.offset).starts_with("# ") && version.departs()) {
    shape.body = {std::min(text.find('\n', shape.body.offset), text.size() - 1) + 1,
                  shape.body.line + 1};
  }
}

void take_separator_line(std::string_view text, Shape& shape) {
  const std::string_view line = text.substr(0, text.find('\n'));
  const size_t at = line.starts_with('"') ? 5 : 4;
  if (line.size() > at && line.size() <= 2 * at && line[at - 1] == '=' &&
      fold_name(line.substr(0, at)) == "sep" && line[at] != '"') {
    if (static_cast<unsigned char>(line[at]) >= 0x80) {
      return;  // a separator is one byte, and this would cut a letter in two
    }
    shape.separator = line[at];
    shape.states_separator = true;
    shape.body = {std::min(line.size() + 1, text.size()), 2};
  }
}

}  // namespace

std::string Shape::separator_name() const {
  return separator == '\t'                ? "tab"
         : separator == RowReader::blanks ? "blanks"
                                          : std::string(1, separator);
}

bool is_date(std::string_view cell) {
  return cell.find_first_not_of("0123456789") != std::string_view::npos && parse_timestamp(cell);
}

bool is_moment(std::string_view cell) {
  // Seconds or milliseconds since 1970, in the years 1995 to 2065.
  const auto number = static_cast<double>(parse_plain_integer(cell).value_or(0));
  return (number >= 8e8 && number < 3e9) || (number >= 8e11 && number < 3e12) ||
         (cell.size() >= 8 && is_date(cell));
}

bool holds_dates(const Sample& sample, size_t column) {
  size_t dates = 0;
  size_t others = 0;
  for (const std::vector<std::string>& cells : sample) {
    if (column < cells.size() && !cells[column].empty()) {
      ++(is_date(cells[column]) ? dates : others);
    }
  }
  return dates > others;
}

Shape find_shape(std::string_view text, const ImportOptions& options, ReadingVersion& version) {
  Shape shape;
  take_separator_line(text, shape);
  for (size_t line = shape.body.line; line < options.header_line.value_or(0); ++line) {
    const size_t end = text.find('\n', shape.body.offset);
    if (end == std::string_view::npos) {
      return {.body = {text.size(), line}};
    }
    shape.body = {end + 1, line + 1};
  }
  // A separator that was saved with a model may be that of other files.
  const std::string given = options.separator == "tab" ? "\t" : options.separator.value_or("");
  if (given == "blanks") {
    shape.separator = RowReader::blanks;
  } else if (!given.empty() && text.find(given) != std::string_view::npos) {
    shape.separator = given.front();
  } else if (!shape.states_separator) {
    shape.separator = guess_separator(text, shape.body, version);
  }
  const Sample sample = sample_rows(shape.rows(text), rows_to_look_at);
  if (sample.empty()) {
    return shape;
  }
  const size_t first = options.header_line ? 0 : first_table_row(sample, version);
  const bool has_header =
      options.header_line ? options.header_line > 0U : is_header(sample, first, version);
  if (has_header) {
    take_header(shape, shape.rows(text), sample, first, version);
  } else {
    skip_comments(text, shape, version);
  }
  for (size_t index = 0; !has_header && index < sample.size(); ++index) {
    shape.names.resize(std::max(shape.names.size(), sample[index].size()));
  }
  for (size_t column = 0; column < shape.names.size(); ++column) {
    if (shape.names[column].empty()) {
      shape.names[column] = std::to_string(column + 1);
    }
  }
  return shape;
}

}  // namespace lohmm::table
