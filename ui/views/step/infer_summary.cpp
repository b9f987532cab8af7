#include "views/step/infer_summary.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "platform/mirror.h"
#include "views/step/parts.h"
#include "widgets/format.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

constexpr float figure_width = 150;

void draw_probability(const jobs::InferResult& result, ImVec2 corner) {
  const std::string figure = format_exp(result.loglik);
  const std::string logarithm = result.loglik ? "log " + format_loglik(result.loglik) : "";
  const Ink ink{fonts().title, result.loglik ? theme().text : theme().error};
  draw_text(corner, "Probability", caption_ink());
  draw_text(corner + ImVec2(text_width("Probability", caption_ink()) + px(10), 0), logarithm,
            caption_ink());
  draw_text(corner + px(0, 29), figure, ink, {0, 0.5F});
  ImGui::Dummy(px(figure_width - 8, 40));
  tooltip("Of the whole sequence: the sum of the forward values in the last column");
  mirror::text("infer.probability", "Probability: " + figure,
               result.loglik ? std::exp(*result.loglik) : 0);
  mirror::text("infer.loglik", "Log-likelihood: " + format_loglik(result.loglik), result.loglik);
}

/// As many as fit, each filled by its probability.
std::optional<std::string> draw_next_atoms(const jobs::NextAtoms& next, ImVec2 pen, float right) {
  std::vector<jobs::WeightedTerm> options = next.atoms;
  if (next.end > 0) {
    // No atom is written as an empty text.
    const auto place = std::find_if(options.begin(), options.end(), [&](const auto& option) {
      return option.probability < next.end;
    });
    options.insert(place, {"", next.end});
  }
  std::optional<std::string> clicked;
  for (size_t index = 0; index < options.size(); ++index) {
    const auto& [atom, probability] = options[index];
    const std::string text = atom.empty() ? "(the end)" : atom;
    const std::string figure = format_brief(probability);
    const float text_room = std::min(text_width(text, mono_ink()), px(260));
    const ImVec2 size(std::ceil(text_room + text_width(figure, caption_ink())) + px(20), px(23));
    if (pen.x + size.x > right) {
      break;
    }
    const std::string name = fmt::format("infer.next-atom.{}", index);
    ImGui::SetCursorScreenPos(pen);
    if (ImGui::InvisibleButton(name.c_str(), size) && !atom.empty()) {
      clicked = atom;
    }
    mirror::control(name, text + ": " + figure, probability);
    tooltip(atom.empty() ? "The chance that the sequence stops here"
                         : text + "\nIts chance of coming next. Click to add it.");
    const ImU32 color = theme().success;
    paint::rect(pen, pen + size, tint(color, 0.04F + 0.26F * static_cast<float>(probability)),
                px(5));
    paint::frame(pen, pen + size, {tint(color, ImGui::IsItemHovered() ? 1 : 0.4F), px(1)}, px(5));
    draw_text(pen + ImVec2(px(6), size.y / 2), text, mono_ink(), {0, 0.5F}, text_room);
    draw_text(pen + ImVec2(size.x - px(6), size.y / 2), figure, {fonts().small}, {1, 0.5F});
    pen.x += size.x + px(6);
  }
  return clicked;
}

void draw_fault(const char* name, const std::string& title, const std::string& detail,
                ImVec2 corner) {
  ImGui::SetCursorScreenPos(corner);
  label(title, {fonts().bold, theme().error});
  ImGui::SetCursorScreenPos(corner + px(0, 22));
  label(detail);
  mirror::text(name, title + ". " + detail);
}

}  // namespace

std::optional<std::string> draw_summary(const jobs::InferResult& result,
                                        const std::optional<jobs::Failure>& failure) {
  const Card card("summary", {0, px(66)});
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const float right = corner.x + ImGui::GetContentRegionAvail().x;
  if (failure) {
    const Diagnostic& fault = failure->diagnostics.front();
    draw_fault("infer.error", fmt::format("At character {}, {}", fault.column, fault.message),
               "Hint: " + fault.hint, corner);
    return std::nullopt;
  }
  draw_probability(result, corner);
  const ImVec2 beside = corner + px(figure_width, 0);
  if (!result.next) {
    const jobs::Impossibility why = result.impossible.value_or(jobs::Impossibility{});
    draw_fault("infer.status", fmt::format("Impossible at atom {}", why.position), why.reason,
               beside);
    return std::nullopt;
  }
  std::string heading = "Likely next atoms; click to add one";
  if (result.next->atoms.empty()) {
    heading = "No atom can follow";
  } else if (result.impossible) {
    heading = "Unfinished: no run can end here. Likely next atoms:";
  }
  draw_text(beside, heading, caption_ink(), {}, right - beside.x);
  mirror::text("infer.status", heading);
  return draw_next_atoms(*result.next, beside + px(0, 18), right);
}

}  // namespace lohmm::ui
