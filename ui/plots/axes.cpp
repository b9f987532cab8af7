#include "plots/axes.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "export/paint.h"
#include "widgets/format.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

struct Tick {
  double value;
  std::string text;
};

/// About `wanted` ticks at multiples of 1, 2 or 5 times a power of ten.
std::vector<Tick> ticks_for(const Axis& axis, float wanted) {
  const double rough = (axis.high - axis.low) / std::max(wanted, 2.0F);
  const double power = std::pow(10, std::floor(std::log10(rough)));
  const double ratio = rough / power;
  double step = power * (ratio > 7 ? 10 : ratio > 3 ? 5 : ratio > 1.5 ? 2 : 1);
  step = axis.whole_numbers ? std::max(step, 1.0) : step;
  const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-9)));
  std::vector<Tick> ticks;
  const auto last = static_cast<int64_t>(std::floor(axis.high / step));
  for (auto index = static_cast<int64_t>(std::ceil(axis.low / step)); index <= last; ++index) {
    const double value = static_cast<double>(index) * step;
    const bool is_named = value >= 1 && value <= static_cast<double>(axis.names.size());
    ticks.push_back({value, is_named ? axis.names[static_cast<size_t>(value) - 1]
                                     : format_number(value, decimals)});
  }
  return ticks;
}

/// Gives an axis some extent if all its values are the same.
Axis widened(Axis axis) {
  const double least = 1e-6 * std::max(std::abs(axis.high), 1.0);
  if (axis.high - axis.low < least) {
    axis.low -= 1e4 * least;
    axis.high += 1e4 * least;
  }
  return axis;
}

}  // namespace

Axes::Axes(const Axis& x, const Axis& y) : x_(widened(x)), y_(widened(y)) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size = ImGui::GetContentRegionAvail();
  const Ink ink = caption_ink();
  const std::vector<Tick> y_ticks = ticks_for(y_, size.y / px(52));
  float label_width = 0;
  for (const Tick& tick : y_ticks) {
    label_width = std::max(label_width, std::ceil(text_width(tick.text, ink)));
  }
  top_left_ = corner + ImVec2(label_width + px(y.title.empty() ? 8 : 30), px(6));
  bottom_right_ = corner + size - px(10, x.title.empty() ? 18 : 36);
  const ImVec2 middle = (top_left_ + bottom_right_) / 2;

  const auto rule = [&](float level, ImU32 color) {
    paint::rect({top_left_.x, level}, {bottom_right_.x, level + px(1)}, color);
  };
  for (const Tick& tick : y_ticks) {
    const float level = std::round(to_screen(x_.low, tick.value).y);
    rule(level, theme().raised);
    draw_text({top_left_.x - px(8), level}, tick.text, ink, {1, 0.5F});
  }
  rule(bottom_right_.y, theme().border);
  float tick_width = px(75);
  for (const std::string& name : x_.names) {
    tick_width = std::max(tick_width, 1.6F * text_width(name, ink));
  }
  for (const Tick& tick : ticks_for(x_, size.x / tick_width)) {
    draw_text({to_screen(tick.value, y_.low).x, bottom_right_.y + px(4)}, tick.text, ink,
              {0.5F, 0});
  }
  draw_text({middle.x, corner.y + size.y}, x.title, ink, {0.5F, 1});
  draw_text_upwards({corner.x + px(7), middle.y}, y.title, ink);

  ImGui::Dummy(size);
  hovered_ = ImGui::IsItemHovered() &&
             ImGui::IsMouseHoveringRect(top_left_ - px(6, 6), bottom_right_ + px(6, 6));
}

ImVec2 Axes::to_screen(double x, double y) const {
  const ImVec2 share(static_cast<float>((x - x_.low) / (x_.high - x_.low)),
                     static_cast<float>((y_.high - y) / (y_.high - y_.low)));
  return top_left_ + (bottom_right_ - top_left_) * share;
}

double Axes::pointer_x() const {
  const double share = (ImGui::GetMousePos().x - top_left_.x) / (bottom_right_.x - top_left_.x);
  return x_.low + share * (x_.high - x_.low);
}

}  // namespace lohmm::ui
