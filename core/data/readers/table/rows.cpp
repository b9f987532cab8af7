#include "data/readers/table/rows.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm::table {

size_t Row::used_width() const {
  size_t width = cells.size();
  while (width > 0 && cells[width - 1].empty()) {
    --width;
  }
  return width;
}

bool RowReader::next(Row& row) {
  while (next_.offset < text_.size() && read_row(row)) {
    if (row.used_width() > 0) {
      return true;
    }
  }
  return false;
}

size_t RowReader::end_of_cell(size_t at) const {
  if (separator_ == blanks) {
    return std::min(text_.find_first_of(" \t\n", at), text_.size());
  }
  const auto is_end = [separator = separator_](char letter) {
    return letter == separator || letter == '\n';
  };
  return std::find_if(text_.begin() + at, text_.end(), is_end) - text_.begin();
}

bool RowReader::read_row(Row& row) {
  row.cells.clear();
  row.spans.clear();
  row.place = next_;
  unescaped_.clear();
  size_t& at = next_.offset;
  skip_gap();
  while (true) {
    const size_t begin = at;
    while (!ends_cell(at) && text_[at] == ' ') {
      ++at;
    }
    if (ends_cell(at) || text_[at] != '"' || !read_quoted(row, at)) {
      at = end_of_cell(at);
      row.cells.push_back(trim_blanks(text_.substr(begin, at - begin)));
    }
    row.spans.push_back({begin, at});
    if (row.cells.size() > most_columns) {
      endless_row_ = row.place.offset;
    }
    if (open_quote_ || endless_row_) {
      at = text_.size();
      return false;
    }
    skip_gap();
    const bool ends_row = at == text_.size() || text_[at] == '\n';
    at += at < text_.size() && (ends_row || separator_ != blanks) ? 1 : 0;
    if (ends_row) {
      ++next_.line;
      return true;
    }
  }
}

/// Returns false where the quotes are only part of the cell, as in `"Big" Ben`.
bool RowReader::read_quoted(Row& row, size_t quote) {
  size_t close = text_.find('"', quote + 1);
  bool has_escapes = false;
  while (close != std::string_view::npos && text_.substr(close + 1).starts_with('"')) {
    has_escapes = true;
    close = text_.find('"', close + 2);
  }
  if (close == std::string_view::npos) {
    open_quote_ = quote;
    return false;
  }
  size_t end = close + 1;
  while (!ends_cell(end) && text_[end] == ' ') {
    ++end;
  }
  std::string_view content = text_.substr(quote + 1, close - quote - 1);
  const auto line_ends = static_cast<size_t>(std::count(content.begin(), content.end(), '\n'));
  if (!ends_cell(end)) {
    open_quote_ = line_ends > 0 ? std::optional(quote) : std::nullopt;
    return false;
  }
  if (has_escapes) {
    std::string& plain = unescaped_.emplace_back();
    for (size_t at = 0; at < content.size(); at += content[at] == '"' ? 2 : 1) {
      plain += content[at];
    }
    content = plain;
  }
  row.cells.push_back(trim_blanks(content));
  next_ = {end, next_.line + line_ends};
  return true;
}

void RowReader::check(Source source) const {
  if (open_quote_) {
    throw InputError(diagnose(source, {*open_quote_, *open_quote_ + 1},
                              "this quote is never closed",
                              "end the cell with a quote, and write each quote inside it twice"));
  }
  if (endless_row_) {
    throw InputError(diagnose(source, {*endless_row_, *endless_row_},
                              fmt::format("this row has more than {} cells", most_columns),
                              "for a sequence a line, use " + option_setting("format", "text")));
  }
}

Sample sample_rows(RowReader reader, size_t most) {
  constexpr size_t most_cells = 200'000;
  Sample sample;
  size_t cells = 0;
  for (Row row; sample.size() < most && cells < most_cells && reader.next(row);) {
    sample.emplace_back(row.cells.begin(), row.cells.end());
    cells += row.cells.size();
  }
  return sample;
}

std::vector<std::string_view> cells_in(const Sample& sample, size_t column) {
  std::vector<std::string_view> found;
  for (const std::vector<std::string>& cells : sample) {
    if (column < cells.size() && !cells[column].empty()) {
      found.emplace_back(cells[column]);
    }
  }
  return found;
}

bool counts_rows(const Sample& sample, size_t column) {
  const std::vector<std::string_view> cells = cells_in(sample, column);
  const size_t first = !cells.empty() && cells[0] == "1" ? 1 : 0;
  for (size_t index = 0; index < cells.size(); ++index) {
    if (cells[index] != std::to_string(first + index)) {
      return false;
    }
  }
  return cells.size() == sample.size();
}

std::pair<size_t, size_t> usual_width(const Sample& sample) {
  std::map<size_t, size_t> counts;
  for (const std::vector<std::string>& cells : sample) {
    ++counts[cells.size()];
  }
  std::pair<size_t, size_t> best{1, 0};
  for (const auto& [width, count] : counts) {
    best = width > 1 && count >= best.second ? std::pair(width, count) : best;
  }
  return best;
}

}  // namespace lohmm::table
