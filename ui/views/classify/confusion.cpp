#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "export/paint.h"
#include "platform/mirror.h"
#include "views/classify/reports.h"
#include "widgets/format.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

bool draw_cell(const jobs::MethodReport& report, ConfusionCell cell, ImVec2 corner, ImVec2 size) {
  const size_t count = report.confusion[cell.actual][cell.predicted];
  const jobs::ClassReport& actual = report.classes[cell.actual];
  const float share =
      static_cast<float>(count) / static_cast<float>(std::max<size_t>(actual.tested, 1));
  const std::string name = fmt::format("classify.cell.{}.{}", cell.actual, cell.predicted);
  const std::string words = fmt::format("{} of {} taken for {}", counted(count, "test"),
                                        actual.label, report.classes[cell.predicted].label);
  ImGui::SetCursorScreenPos(corner);
  const bool clicked = ImGui::InvisibleButton(name.c_str(), size);
  mirror::control(name, words, static_cast<double>(count));
  const ImU32 hue = theme().category(cell.actual == cell.predicted ? 0 : 1);
  paint::rect(corner, corner + size - px(2, 2), mix(theme().raised, hue, 0.6F * std::sqrt(share)),
              px(3));
  if (ImGui::IsItemHovered()) {
    paint::frame(corner, corner + size - px(2, 2), {theme().text}, px(3));
    show_tooltip(words + (count > 0 ? "\nClick to see them." : ""));
  }
  draw_text(corner + (size - px(2, 2)) / 2, format_count(count),
            {fonts().regular, count > 0 ? theme().text : theme().muted}, {0.5F, 0.5F}, size.x);
  return clicked && count > 0;
}

}  // namespace

std::optional<ConfusionCell> draw_confusion(const jobs::MethodReport& report) {
  const size_t classes = report.classes.size();
  float margin = text_width("precision", caption_ink());
  for (const jobs::ClassReport& one : report.classes) {
    margin = std::max(margin, std::min(text_width(one.label, caption_ink()), px(90)));
  }
  margin = std::ceil(margin + px(8));
  ImGui::BeginChild("matrix", {}, 0, ImGuiWindowFlags_HorizontalScrollbar);
  const float room = (ImGui::GetContentRegionAvail().x - margin) / static_cast<float>(classes + 1);
  const ImVec2 size(std::floor(std::clamp(room, px(42), px(96))), px(38));
  const ImVec2 origin = ImGui::GetCursorScreenPos() + ImVec2(margin, px(22));
  const auto corner_of = [&](size_t column, size_t row) {
    return origin + size * ImVec2(static_cast<float>(column), static_cast<float>(row));
  };
  const auto centred = [&](ImVec2 point, std::string_view words) {
    draw_text(point + ImVec2(size.x / 2, 0), words, caption_ink(), {0.5F, 0.5F}, size.x - px(2));
  };
  std::optional<ConfusionCell> clicked;
  for (size_t row = 0; row <= classes; ++row) {
    const bool is_class = row < classes;
    const ImVec2 middle(0, size.y / 2);
    centred(corner_of(row, 0) - px(0, 11), is_class ? report.classes[row].label : "recall");
    draw_text(corner_of(0, row) + middle - px(8, 0),
              is_class ? report.classes[row].label : "precision", caption_ink(), {1, 0.5F},
              margin - px(8));
    if (is_class) {
      centred(corner_of(classes, row) + middle, format_percent(report.classes[row].recall));
      centred(corner_of(row, classes) + middle, format_percent(report.classes[row].precision));
    }
    for (size_t column = 0; is_class && column < classes; ++column) {
      const ImVec2 corner = corner_of(column, row);
      if (ImGui::IsRectVisible(corner, corner + size) &&
          draw_cell(report, {row, column}, corner, size)) {
        clicked = {row, column};
      }
    }
  }
  ImGui::SetCursorScreenPos(corner_of(classes, classes));
  ImGui::Dummy(size);
  ImGui::EndChild();
  return clicked;
}

}  // namespace lohmm::ui
