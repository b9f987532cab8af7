#include "views/program/parts.h"

#include <fmt/core.h>

#include <algorithm>

#include "platform/mirror.h"
#include "platform/platform.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

/// A button with a user's words on it.
bool example_button(const std::string& name, const std::string& goal) {
  const Ink ink{fonts().mono, theme().accent};
  const ImVec2 size(std::min(text_width(goal, ink) + px(18), px(360)), px(24));
  same_line_if_fits(size.x);
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const bool pressed = ImGui::InvisibleButton(name.c_str(), size);
  const bool lit = ImGui::IsItemHovered() || (ImGui::IsItemFocused() && ImGui::GetIO().NavVisible);
  if (ImGui::IsItemHovered()) {
    ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  }
  ImGui::GetWindowDrawList()->AddRectFilled(
      corner, corner + size, mix(theme().background, theme().accent, lit ? 0.22F : 0.1F), px(12));
  draw_text(corner + px(8, 12), goal, ink, {0, 0.5F}, size.x - px(16));
  mirror::control(name, goal);
  tooltip("Run " + goal);
  return pressed;
}

void draw_problem(const std::string& view, const Diagnostic& problem, size_t index,
                  bool is_in_editor) {
  const std::string name = fmt::format("{}.problem.{}", view, index);
  const std::string place = problem.line == 0 ? ""
                            : is_in_editor    ? fmt::format("Line {}: ", problem.line)
                                              : fmt::format("{}:{}: ", problem.file, problem.line);
  const std::string title = problem.severity == Severity::error ? "Error" : "Warning";
  const std::string text =
      place + problem.message + (problem.hint.empty() ? "" : "\n") + problem.hint;
  callout((index == 0 ? view + ".error" : name).c_str(), problem.severity, title, text);
  if (is_in_editor && problem.line > 0) {
    mirror::control(name + ".line", fmt::format("Go to line {}", problem.line));
    if (ImGui::IsMouseHoveringRect(ImGui::GetItemRectMin(), ImGui::GetItemRectMax()) &&
        ImGui::IsWindowHovered(ImGuiHoveredFlags_ChildWindows)) {
      ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
      show_tooltip("Click to go to this line");
      if (ImGui::IsMouseReleased(ImGuiMouseButton_Left)) {
        platform::reveal_line(problem.line);
      }
    }
  }
}

}  // namespace

std::optional<std::string> draw_example_goals(const std::string& view,
                                              const std::vector<std::string>& goals) {
  constexpr size_t most_shown = 8;
  std::optional<std::string> chosen;
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(6, 5));
  draw_text(ImGui::GetCursorScreenPos() + px(0, 12), "Try", muted_ink(), {0, 0.5F});
  ImGui::Dummy({text_width("Try"), px(24)});
  for (size_t index = 0; index < std::min(goals.size(), most_shown); ++index) {
    if (example_button(fmt::format("{}.example.{}", view, index), goals[index])) {
      chosen = goals[index];
    }
  }
  ImGui::PopStyleVar();
  ImGui::Spacing();
  return chosen;
}

void draw_problems(const std::string& view, std::vector<Diagnostic> problems,
                   const std::string& program) {
  constexpr size_t most_shown = 2;
  std::erase_if(problems, [](const Diagnostic& one) { return one.severity == Severity::note; });
  std::stable_sort(problems.begin(), problems.end(),
                   [](auto& left, auto& right) { return left.severity < right.severity; });
  for (size_t index = 0; index < std::min(problems.size(), most_shown); ++index) {
    draw_problem(view, problems[index], index, problems[index].file == program);
  }
}

std::vector<Diagnostic> problems_of(const jobs::Failure& failure) {
  if (failure.diagnostics.empty()) {
    return {{.severity = Severity::error, .message = failure.message}};
  }
  return failure.diagnostics;
}

}  // namespace lohmm::ui
