#include "views/graph/legend.h"

#include <array>

#include "jobs/page/graph_dot.h"
#include "platform/mirror.h"
#include "widgets/controls.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

struct LegendEntry {
  const char* kind;
  const char* label;
  const char* help;
  std::optional<paint::Dash> arrow;
};

constexpr std::array<LegendEntry, 5> entries{{
    {"body", "body", "An abstract state that transitions leave from", {}},
    {"head", "head", "Where a transition arrives. Its free variables, such as _, are drawn.", {}},
    {"transition", "transition", "With its probability and its output. Wider is likelier.",
     paint::Dash::solid},
    {"specific", "more specific",
     "It points to a more specific body. A state that matches both takes that one's transitions.",
     paint::Dash::dashed},
    {"falls_under", "falls under", "From a head to the body at which the run goes on",
     paint::Dash::dotted},
}};

float sample_width(const LegendEntry& entry) {
  return px(entry.arrow ? 36 : 20);
}

float width_of(const LegendEntry& entry) {
  return sample_width(entry) + px(6) + text_width(entry.label, caption_ink());
}

/// The left middle of each entry, from the legend's corner.
std::vector<ImVec2> places() {
  std::vector<ImVec2> result;
  ImVec2 pen = px(0, 9);
  for (const LegendEntry& entry : entries) {
    if (pen.x > 0 && pen.x + width_of(entry) > ImGui::GetContentRegionAvail().x) {
      pen = {0, pen.y + px(20)};
    }
    result.push_back(pen);
    pen.x += width_of(entry) + px(16);
  }
  return result;
}

void draw_sample(const LegendEntry& entry, ImVec2 left) {
  const ImVec2 right = left + ImVec2(sample_width(entry), 0);
  if (entry.arrow) {
    const paint::Pen pen{look_of_edge(entry.kind, 1).color, px(15) / 10, *entry.arrow};
    paint::line(left, right - px(10, 0), pen);
    draw_arrow_tip(right - px(10, 0), right, pen);
    return;
  }
  const NodeLook look = look_of_node(entry.kind);
  paint::rect(left - px(0, 6), right + px(0, 6), look.fill, px(4));
  paint::frame(left - px(0, 6), right + px(0, 6), {look.border, px(1)}, px(4));
}

}  // namespace

NodeLook look_of_node(std::string_view kind) {
  if (kind == "body") {
    return {mix(theme().surface, theme().accent, 0.16F), theme().accent};
  }
  return kind == "head" ? NodeLook{} : NodeLook{theme().text, theme().text, theme().surface};
}

EdgeLook look_of_edge(std::string_view kind, double probability) {
  if (kind != "transition") {
    return {kind == "specific" ? theme().variable : theme().muted, 1.4F};
  }
  const float strength = 0.5F + 0.5F * std::min(2 * static_cast<float>(probability), 1.0F);
  return {mix(theme().surface, theme().accent, strength),
          static_cast<float>(jobs::edge_width(probability))};
}

float graph_legend_height() {
  return places().back().y + px(9) + ImGui::GetStyle().ItemSpacing.y;
}

void draw_graph_legend() {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const std::vector<ImVec2> lefts = places();
  for (size_t index = 0; index < entries.size(); ++index) {
    const LegendEntry& entry = entries.at(index);
    const ImVec2 left = corner + lefts[index];
    draw_sample(entry, left);
    draw_text(left + ImVec2(sample_width(entry) + px(6), 0), entry.label, caption_ink(), {0, 0.5F});
    ImGui::SetCursorScreenPos(left - px(0, 8));
    ImGui::Dummy({width_of(entry), px(16)});
    tooltip(entry.help);
    mirror::control(std::string("graph.legend.") + entry.kind, entry.label);
  }
}

}  // namespace lohmm::ui
