#pragma once

#include "plots/bar_list.h"
#include "views/program/queries.h"

namespace lohmm::ui {

/// The file that the switches are downloaded as.
std::string switches_name(const std::string& program);

/// The output, the bindings, the learning curve and the switches.
class Answer {
 public:
  /// Fills the window but for `reserved` at its foot.
  void draw(const Queries& queries, float reserved);

 private:
  void follow(const Queries& queries, size_t columns);
  void draw_output(const Queries& queries, float height);
  void draw_switches(const Queries& queries, float height) const;

  size_t revision_ = 0;
  size_t columns_ = 0;
  std::vector<std::string> lines_;
  size_t output_lines_ = 0;  // The bindings and the notes follow them.
  bool has_grown_ = false;
  std::vector<Bar> bars_;
};

}  // namespace lohmm::ui
