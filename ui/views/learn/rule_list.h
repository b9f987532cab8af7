#pragma once

#include "jobs/lpad/lpad_learn.h"

namespace lohmm::ui {

/// Learned rules with their support. They are broken into lines, so that rows have one height.
class RuleList {
 public:
  /// Fills the rest of a card, and gives it its export button.
  void draw(const std::vector<jobs::LearnedRule>& rules, size_t revision);

 private:
  struct Line {
    size_t rule = 0;
    std::string text;
    bool in_body = false;
  };

  void break_lines(const std::vector<jobs::LearnedRule>& rules);
  void add_lines(Line line, const std::vector<std::string>& parts, std::string_view separator);
  void draw_line(size_t index, const jobs::LearnedRule& rule) const;

  size_t revision_ = 0;
  size_t columns_ = 0;
  std::vector<Line> lines_;
};

}  // namespace lohmm::ui
