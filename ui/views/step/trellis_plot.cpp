#include "views/step/trellis_plot.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "platform/mirror.h"
#include "platform/platform.h"
#include "views/step/trellis_geometry.h"

namespace lohmm::ui {
namespace {

class TrellisPlot {
 public:
  TrellisPlot(const jobs::InferResult& trellis, TrellisView view)
      : trellis_(trellis),
        view_(view),
        goes_back_(view.quantity == Quantity::backward),
        open_gap_(view.column + (goes_back_ ? 1 : 0)),
        geometry_(trellis, open_gap_,
                  ImGui::GetWindowSize() - ImVec2(0, ImGui::GetStyle().ScrollbarSize)),
        origin_(ImGui::GetCursorScreenPos()),
        window_(ImGui::GetCurrentWindow()->InnerClipRect) {}

  std::optional<size_t> draw() {
    ImGui::Dummy(geometry_.size());
    if (view_.follow) {
      scroll_to_column();
    }
    std::vector<size_t> visible;
    for (size_t column = 0; column < trellis_.columns.size(); ++column) {
      if (box({column, 0}).Max.x > window_.Min.x - px(100) &&
          box({std::max<size_t>(column, 1) - 1, 0}).Min.x < window_.Max.x) {
        visible.push_back(column);
      }
    }
    const ImVec2 below_header = window_.Min + ImVec2(0, TrellisGeometry::header_height());
    ImGui::PushClipRect(below_header, window_.Max, true);
    for_each_node(visible, [&](NodePlace place) { listen(place); });
    for_each_node(visible, [&](NodePlace place) { draw_arcs(place, false); });
    for_each_node(visible, [&](NodePlace place) { draw_arcs(place, true); });
    for_each_node(visible, [&](NodePlace place) { draw_node(place); });
    draw_abstract_states();
    draw_death();
    ImGui::PopClipRect();
    for (const size_t column : visible) {
      draw_header(column);
    }
    if (hovered_ && is_filled(hovered_->column)) {
      // Above the trellis, where it hides none of the arrows that it explains.
      show_working("infer.working", working_for(trellis_, *hovered_, view_.quantity),
                   ImVec2(window_.GetCenter().x, window_.Min.y - px(4)));
    } else if (hovered_) {
      show_tooltip("Not computed yet. Press Next, or click to go to this column.");
    }
    return clicked_;
  }

 private:
  template <class Visit>
  void for_each_node(const std::vector<size_t>& columns, Visit visit) const {
    for (const size_t column : columns) {
      for (size_t row = 0; row < trellis_.columns[column].size(); ++row) {
        visit(NodePlace{column, row});
      }
    }
  }

  const jobs::TrellisNode& node(NodePlace place) const {
    return trellis_.columns[place.column][place.row];
  }
  ImRect on_screen(const ImRect& area) const {
    return {area.Min + origin_, area.Max + origin_};
  }
  ImRect box(NodePlace place) const {
    return on_screen(geometry_.box(place));
  }
  bool is_filled(size_t column) const {
    return view_.quantity == Quantity::posterior ||
           (goes_back_ ? column >= view_.column : column <= view_.column);
  }
  bool is_hovered(NodePlace place) const {
    return hovered_ && hovered_->column == place.column && hovered_->row == place.row;
  }
  /// The path is traced back from the last column, so Viterbi knows it only then.
  bool shows_path() const {
    return view_.quantity == Quantity::posterior ||
           (view_.quantity == Quantity::viterbi && view_.column + 1 == trellis_.columns.size());
  }

  void scroll_to_column() const {
    const size_t gap = std::clamp<size_t>(open_gap_, 1, trellis_.columns.size() - 1);
    const float middle = (geometry_.box({gap - 1, 0}).Min.x + geometry_.box({gap, 0}).Max.x) / 2;
    const ImRect column = geometry_.box({view_.column, 0});
    const float centred = std::floor(middle - window_.GetWidth() / 2);
    ImGui::SetScrollX(std::min(std::max(centred, column.Max.x + px(2) - window_.GetWidth()),
                               column.Min.x - px(2)));
    platform::request_frame();
  }

  void listen(NodePlace place) {
    const ImRect area = box(place);
    if (!ImGui::IsRectVisible(area.Min, area.Max)) {
      return;
    }
    const std::string name =
        fmt::format("infer.node.{}.{}", column_title(trellis_, place.column), place.row);
    ImGui::SetCursorScreenPos(area.Min);
    if (ImGui::InvisibleButton(name.c_str(), area.GetSize())) {
      clicked_ = place.column;
    }
    if (ImGui::IsItemHovered()) {
      hovered_ = place;
    }
    const std::optional<double> value = value_of(node(place), view_.quantity);
    if (is_filled(place.column)) {
      mirror::control(name, node(place).state + ": " + format_exp(value), value);
    } else {
      mirror::control(name, node(place).state);
    }
  }

  /// The arcs that stand out are drawn in a second pass, over the others.
  void draw_arcs(NodePlace place, bool standing_out) const {
    const auto left_of = [](const ImRect& area) {
      return ImVec2(area.Min.x, area.GetCenter().y);
    };
    const auto right_of = [](const ImRect& area) {
      return ImVec2(area.Max.x, area.GetCenter().y);
    };
    const bool is_open = place.column == open_gap_;
    for (const jobs::TrellisArc& arc : node(place).arcs) {
      const NodePlace source{place.column - 1, arc.from};
      const bool lit = is_hovered(goes_back_ ? source : place);
      const bool on_path = shows_path() && arc.best && node(place).on_best_path;
      if ((lit || on_path) != standing_out) {
        continue;
      }
      const bool loses = view_.quantity == Quantity::viterbi && !arc.best;
      const bool faint = loses || !is_filled(goes_back_ ? source.column : place.column);
      paint::Pen pen{tint(theme().muted, faint ? 0.18F : 0.55F), px(1)};
      if (standing_out) {
        pen = {lit ? theme().accent : path_color(), px(2)};
      }
      if (is_open && !geometry_.abstract_states().empty()) {
        const ImRect via =
            on_screen(geometry_.abstract_box(trellis_.moves[arc.move].abstract_state));
        paint::line(right_of(box(source)), left_of(via), pen);
        pen.dash = standing_out ? paint::Dash::solid : paint::Dash::dotted;
        paint::line(right_of(via), left_of(box(place)), pen);
      } else {
        paint::line(right_of(box(source)), left_of(box(place)), pen);
      }
    }
  }

  static ImU32 path_color() {
    return theme().category(1);
  }

  /// Of the largest value in the column.
  float share_of(NodePlace place) const {
    double largest = view_.quantity == Quantity::posterior ? 0 : -HUGE_VAL;
    for (const jobs::TrellisNode& other : trellis_.columns[place.column]) {
      largest = std::max(largest, value_of(other, view_.quantity).value_or(-HUGE_VAL));
    }
    const std::optional<double> value = value_of(node(place), view_.quantity);
    return value ? static_cast<float>(std::exp(*value - largest)) : 0;
  }

  void draw_node(NodePlace place) const {
    const ImRect area = box(place);
    if (!ImGui::IsRectVisible(area.Min, area.Max)) {
      return;
    }
    const bool filled = is_filled(place.column);
    const std::optional<double> value = value_of(node(place), view_.quantity);
    const std::string figure = filled ? format_exp(value) : "";
    paint::rect(area.Min, area.Max, tint(theme().accent, filled ? 0.28F * share_of(place) : 0),
                px(5));
    paint::Pen pen{place.column == view_.column ? theme().accent : theme().border, px(1)};
    if (shows_path() && node(place).on_best_path) {
      pen = {path_color(), px(2)};
    }
    paint::frame(area.Min, area.Max, is_hovered(place) ? paint::Pen{theme().accent, px(2)} : pen,
                 px(5));
    const ImU32 color = filled && value ? theme().text : theme().muted;
    const float middle = area.GetCenter().y;
    draw_text({area.Min.x + px(6), middle}, node(place).state, {fonts().mono, color}, {0, 0.5F},
              area.GetWidth() - text_width(figure, caption_ink()) - px(14));
    draw_text({area.Max.x - px(6), middle}, figure, {fonts().small, color}, {1, 0.5F});
  }

  void draw_abstract_states() const {
    for (const std::string_view state : geometry_.abstract_states()) {
      const ImRect area = on_screen(geometry_.abstract_box(state));
      paint::frame(area.Min, area.Max, {tint(theme().variable, 0.6F), px(1)}, px(10));
      draw_text(area.GetCenter(), state, {fonts().mono, theme().variable}, {0.5F, 0.5F},
                area.GetWidth() - px(10));
      if (ImGui::IsWindowHovered() && ImGui::IsMouseHoveringRect(area.Min, area.Max)) {
        show_tooltip(
            fmt::format("{}\nA transition's head, with the values that its body bound. "
                        "Each _ is still to be drawn, along the dotted lines.",
                        state));
      }
    }
  }

  void draw_death() const {
    if (trellis_.columns.back().empty()) {
      const ImRect area = box({trellis_.columns.size() - 1, 0});
      paint::frame(area.Min, area.Max, {theme().error, px(1), paint::Dash::dashed}, px(5));
      draw_text(area.GetCenter(), "no state fits", {fonts().small, theme().error}, {0.5F, 0.5F});
    }
  }

  void draw_header(size_t column) const {
    const ImRect area = box({column, 0});
    const float top = window_.Min.y;
    const bool is_current = column == view_.column;
    draw_text({area.GetCenter().x, top + px(28)}, column_title(trellis_, column),
              {fonts().bold, is_current ? theme().accent : theme().muted}, {0.5F, 0.5F});
    if (column == 0) {
      return;
    }
    const ImRect before = box({column - 1, 0});
    const float middle = (before.Max.x + area.Min.x) / 2;
    if (column >= 2 && column - 2 < trellis_.atoms.size()) {
      const bool fails = trellis_.columns[column].empty();
      draw_text({middle, top + px(8)}, trellis_.atoms[column - 2],
                {fonts().mono, fails ? theme().error : theme().success}, {0.5F, 0.5F},
                area.GetCenter().x - before.GetCenter().x - px(12));
    } else {
      draw_text({middle, top + px(8)}, "no atom", caption_ink(), {0.5F, 0.5F});
    }
    if (column == open_gap_ && !geometry_.abstract_states().empty()) {
      draw_text({middle, top + px(28)}, "abstract states", {fonts().small, theme().variable},
                {0.5F, 0.5F});
    }
  }

  const jobs::InferResult& trellis_;
  TrellisView view_;
  bool goes_back_;
  size_t open_gap_;
  TrellisGeometry geometry_;
  ImVec2 origin_;
  ImRect window_;
  std::optional<NodePlace> hovered_;
  std::optional<size_t> clicked_;
};

}  // namespace

std::optional<size_t> draw_trellis(const jobs::InferResult& trellis, TrellisView view) {
  ImGui::BeginChild("trellis", {}, 0, ImGuiWindowFlags_HorizontalScrollbar);
  const std::optional<size_t> clicked = TrellisPlot(trellis, view).draw();
  ImGui::EndChild();
  return clicked;
}

}  // namespace lohmm::ui
