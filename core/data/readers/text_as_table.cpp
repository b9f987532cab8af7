#include "data/readers/text_as_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "data/readers/cells/parts.h"
#include "data/readers/table/shape.h"
#include "data/words.h"

namespace lohmm {
namespace {

class TablesInText {
 public:
  explicit TablesInText(cells::Examples lines) : lines_(lines) {
    std::unordered_set<std::string_view> firsts;
    for (const std::string_view line : lines) {
      const cells::Parts words = words_of(line);
      firsts.insert(words.empty() ? line : words[0]);
      most_words_ = std::max(most_words_, words.size());
      fewest_words_ = std::min(fewest_words_, words.size());
      has_terms_ = has_terms_ || line.find('(') != std::string_view::npos;
    }
    are_firsts_distinct_ = firsts.size() == lines.size();
  }

  std::vector<Offer> find(size_t first_line) {
    if (most_words_ < 2 || has_terms_ || words_of(lines_[0]).empty()) {
      return {};
    }
    const cells::Parts words = words_of(lines_[0]);
    if (!table::is_moment(words[0])) {
      offer_rows(words[0]);
    }
    if (fewest_words_ == most_words_) {
      offer_events(words);
    }
    offer("it is a table with a header", {.header_line = first_line});
    return offers_;
  }

 private:
  using Names = std::vector<std::string>;

  static cells::Parts words_of(std::string_view line) {
    return cells::parts_of(line.substr(0, 1000), "words");
  }

  void offer(std::string description, const ImportOptions& roles, bool is_likely = false) {
    const size_t at = lines_[0].find_first_of("\t,;");
    const std::string mark(at == std::string_view::npos ? "blanks" : lines_[0].substr(at, 1));
    const ImportOptions table{
        .format = "table", .separator = mark == "\t" ? "tab" : mark, .header_line = 0};
    offers_.push_back({std::move(description), overlay(roles, table), is_likely});
  }

  void offer_rows(std::string_view first_word) {
    const Names rest{"2.."};
    if (are_firsts_distinct_) {
      offer("the first word names the sequence", {.id_column = "1", .step_columns = rest},
            first_word.size() < 6);
    } else {
      offer("the first word is a label", {.label_column = "1", .step_columns = rest});
      offer("the first word is left out", {.step_columns = rest});
    }
  }

  /// From the last word backwards, since a log has its times and ids first.
  void offer_events(const cells::Parts& words) {
    constexpr size_t most_activities = 3;
    const auto time = std::find_if(words.begin(), words.end(), table::is_moment);
    ImportOptions roles;
    Names others;
    for (size_t index = 0; index < words.size(); ++index) {
      if (!table::is_moment(words[index])) {
        others.push_back(std::to_string(index + 1));
      }
    }
    if (time != words.end() && others.size() + 1 == words.size()) {
      roles.time_columns = Names{std::to_string(time - words.begin() + 1)};
    }
    const bool may_have_cases = !are_firsts_distinct_ || time == words.begin();
    for (size_t count = 1; count <= std::min(others.size(), most_activities); ++count) {
      const std::string& activity = others[others.size() - count];
      roles.activity_column = activity;
      if (may_have_cases && activity != others[0]) {
        roles.id_column = others[0];
        offer(fmt::format("word {} of a line names the case, and word {} the activity", others[0],
                          activity),
              roles);
      }
      if (count == 1) {
        roles.id_column = "";
        offer(fmt::format("word {} of all lines is one sequence", activity), roles,
              others.size() == 1 ||
                  (words.size() == 2 && is_ascii_digit(words[0].back()) && are_firsts_distinct_));
      }
    }
  }

  cells::Examples lines_;
  size_t most_words_ = 0;
  size_t fewest_words_ = SIZE_MAX;
  bool has_terms_ = false;
  bool are_firsts_distinct_ = false;
  std::vector<Offer> offers_;
};

}  // namespace

std::vector<Offer> tables_in_text(cells::Examples lines, size_t first_line) {
  return TablesInText(lines).find(first_line);
}

}  // namespace lohmm
