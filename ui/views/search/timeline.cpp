#include "views/search/timeline.h"

#include <fmt/core.h>

#include <utility>

#include "platform/mirror.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/rich_text.h"

namespace lohmm::ui {
namespace {

constexpr float badge_column = 34;
constexpr float padding = 6;

std::string format_gain(double gain) {
  return (gain >= 0 ? "+" : "") + format_number(gain, 1);
}

/// `Move` is a step or a runner-up.
template <class Move>
RichText text_of(const Move& move, float width) {
  RichText text(width);
  text.add_sentence(move.sentence, {});
  text.end_line();
  text.add(move.clause, {fonts().mono, theme().muted});
  return text;
}

template <class Move>
std::string spoken(const Move& move) {
  return fmt::format("{}, {}: {}. {}", move.kind, format_gain(move.gain), move.sentence,
                     move.clause);
}

/// The line above a move's text.
void draw_heading(ImVec2 corner, float width, std::string_view kind, std::optional<double> gain) {
  draw_text(corner, kind, caption_ink());
  if (gain) {
    draw_text(corner + ImVec2(width, 0), format_gain(*gain),
              {fonts().mono, *gain > 0 ? theme().success : theme().muted}, {1, 0});
  }
}

/// One of a list that cannot be clicked.
void draw_entry(size_t index, std::string_view heading, double gain, const RichText& text,
                float width) {
  if (index > 0) {
    ImGui::Separator();
  }
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  draw_heading(corner, width, heading, gain);
  text.draw(corner + px(0, 16));
  ImGui::Dummy({width, text.height() + px(16)});
}

void draw_badge(ImVec2 centre, size_t number, bool selected) {
  ImGui::GetWindowDrawList()->AddCircleFilled(centre, px(11),
                                              selected ? theme().accent : theme().border);
  draw_text(centre, std::to_string(number),
            {fonts().small, selected ? theme().on_accent : theme().text}, {0.5F, 0.5F});
}

/// Returns whether the step was clicked.
bool draw_step(const jobs::SearchStep& step, size_t index, bool selected, bool last) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const float width = ImGui::GetContentRegionAvail().x - px(4);
  const float text_width = width - px(badge_column + padding);
  const RichText text = text_of(step, text_width);
  const ImVec2 size(width, text.height() + px(16 + 2 * padding));
  ImGui::PushID(static_cast<int>(index));
  const bool clicked = ImGui::InvisibleButton("step", size);
  ImGui::PopID();
  if (!ImGui::IsItemVisible()) {
    return clicked;
  }
  mirror::control(fmt::format("search.step.{}", index), spoken(step), step.score);
  ImDrawList* list = ImGui::GetWindowDrawList();
  if (selected || ImGui::IsItemHovered() || (ImGui::IsItemFocused() && ImGui::GetIO().NavVisible)) {
    list->AddRectFilled(corner, corner + size,
                        selected ? mix(theme().surface, theme().accent, 0.1F) : theme().raised,
                        px(6));
  }
  if (ImGui::IsItemHovered()) {
    ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  }
  const ImVec2 badge = corner + px(16, 17);
  list->AddRectFilled({badge.x - px(1), index == 0 ? badge.y : corner.y},
                      {badge.x + px(1), last ? badge.y : corner.y + size.y}, theme().border);
  draw_badge(badge, index, selected);
  const ImVec2 start = corner + px(badge_column, padding);
  const std::string heading =
      step.heldout_logloss ? counted(step.transitions, "transition") : step.kind;
  draw_heading(start, text_width, heading, index > 0 ? std::optional(step.gain) : std::nullopt);
  text.draw(start + px(0, 16));
  return clicked;
}

}  // namespace

std::optional<size_t> Timeline::draw(const std::vector<jobs::SearchStep>& steps, size_t selected) {
  std::optional<size_t> clicked;
  const bool reveal = std::exchange(revealed_, selected) != selected;
  ImGui::BeginChild("steps", {}, 0, ImGuiWindowFlags_NavFlattened);
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
  for (size_t index = 0; index < steps.size(); ++index) {
    if (draw_step(steps[index], index, index == selected, index + 1 == steps.size())) {
      clicked = index;
      revealed_ = index;
    }
    if (reveal && index == selected) {
      ImGui::SetScrollHereY();
    }
  }
  ImGui::PopStyleVar();
  ImGui::EndChild();
  return clicked;
}

void draw_runners_up(const jobs::SearchStep& step) {
  if (step.runners_up.empty()) {
    empty_state("search.no-runners-up", "None", "No other move competed for this step.");
    return;
  }
  ImGui::BeginChild("others", {}, 0, ImGuiWindowFlags_NavFlattened);
  const float width = ImGui::GetContentRegionAvail().x - px(padding);
  for (size_t index = 0; index < step.runners_up.size(); ++index) {
    const jobs::SearchCandidate& other = step.runners_up[index];
    draw_entry(index, other.kind, other.gain, text_of(other, width), width);
    mirror::text(fmt::format("search.runner-up.{}", index), spoken(other), other.gain);
  }
  ImGui::EndChild();
}

void draw_findings(const std::vector<jobs::SearchFinding>& findings) {
  if (findings.empty()) {
    empty_state("search.no-findings", "Nothing",
                "No rule predicts better than each atom's frequency.");
    return;
  }
  ImGui::BeginChild("findings", {}, 0, ImGuiWindowFlags_NavFlattened);
  const float width = ImGui::GetContentRegionAvail().x - px(padding);
  for (size_t index = 0; index < findings.size(); ++index) {
    const jobs::SearchFinding& finding = findings[index];
    RichText text(width);
    text.add_sentence(finding.sentence, {});
    draw_entry(index, counted(finding.count, "case"), finding.gain, text, width);
    mirror::text(fmt::format("search.finding.{}", index), finding.sentence, finding.gain);
  }
  ImGui::EndChild();
}

}  // namespace lohmm::ui
