#pragma once

#include <imgui.h>

#include <span>
#include <string>
#include <string_view>

namespace lohmm::ui {

struct Axis {
  double low = 0;
  double high = 1;
  std::string_view title;
  bool whole_numbers = false;
  std::span<const std::string> names;  ///< If there are any, they stand for 1, 2 and so on.
};

/// The grid, ticks and titles of a chart. Making one draws them and takes up the rest of the
/// window.
class Axes {
 public:
  Axes(const Axis& x, const Axis& y);

  ImVec2 to_screen(double x, double y) const;
  bool hovered() const {
    return hovered_;
  }
  double pointer_x() const;
  ImVec2 top_left() const {
    return top_left_;
  }
  ImVec2 bottom_right() const {
    return bottom_right_;
  }

 private:
  Axis x_;
  Axis y_;
  ImVec2 top_left_;
  ImVec2 bottom_right_;
  bool hovered_;
};

}  // namespace lohmm::ui
