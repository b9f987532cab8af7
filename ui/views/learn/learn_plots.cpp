#include "views/learn/learn_plots.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "export/csv_number.h"
#include "export/export.h"
#include "export/paint.h"
#include "platform/mirror.h"
#include "plots/axes.h"
#include "widgets/controls.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

constexpr auto phases = std::to_array<Control>(
    {{"learn.phase.1", "1  Definite rules", "Find the most general rules that always hold"},
     {"learn.phase.2", "2  Disjunctions", "Find bodies under which just one of some heads holds"},
     {"learn.phase.3", "3  Probabilities", "Count how often each head holds, given the body"},
     {"learn.phase.4", "4  Choice", "Choose among the rules: greedily, and then with the solver"},
     {"learn.phase.5", "5  Conflicts", "Remove definite rules that conflict with those chosen"}});

Rows history_rows(const std::vector<jobs::SolverPoint>& history) {
  Rows rows{{"seconds", "value"}};
  for (const jobs::SolverPoint& point : history) {
    rows.push_back({csv_number(point.seconds), csv_number(point.value)});
  }
  return rows;
}

}  // namespace

void draw_phases(const jobs::LpadLearnProgress& progress, bool finished) {
  const ImVec2 size(column_width(phases.size()), px(26));
  size_t number = 0;
  for (const Control& phase : phases) {
    if (number++ > 0) {
      ImGui::SameLine();
    }
    const bool done = finished || number < progress.phase;
    const bool current = !finished && number == progress.phase;
    const double under_way = current ? std::clamp(progress.fraction, 0.0, 1.0) : 0;
    const double share = done ? 1 : under_way;
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 start = corner + px(0, 19);
    draw_text(corner, phase.label, {fonts().small, current ? theme().accent : theme().muted}, {},
              size.x);
    paint::rect(start, start + ImVec2(size.x, px(5)), theme().border, px(2));
    if (share > 0) {
      paint::rect(start, start + ImVec2(size.x * static_cast<float>(share), px(5)), theme().accent,
                  px(2));
    }
    ImGui::Dummy(size);
    tooltip(phase.help);
    mirror::text(phase.name, fmt::format("{}: {}", phase.label, format_percent(share)), share);
  }
}

void draw_solver_plot(const std::vector<jobs::SolverPoint>& history) {
  if (history.empty()) {
    paragraph("It has made no choice of rules.", muted_ink());
    return;
  }
  const Chart chart("learn.plot", {csv_export("solver", [&] { return history_rows(history); })});
  const auto [low, high] =
      std::minmax_element(history.begin(), history.end(),
                          [](auto& one, auto& other) { return one.value < other.value; });
  const double margin = (high->value - low->value) * 0.08;
  const double end = std::max(history.back().seconds * 1.1, 0.1);
  const Axes axes({0, end, "Seconds"},
                  {low->value - margin, high->value + margin, "Best value (lower is better)"});
  mirror::control("learn.plot", "Plot of the solver's best value by time",
                  static_cast<double>(history.size()));
  // A value stands until a better one is found.
  std::vector<ImVec2> steps;
  const jobs::SolverPoint* pointed = history.data();
  for (size_t index = 0; index < history.size(); ++index) {
    const jobs::SolverPoint& point = history[index];
    const double until = index + 1 < history.size() ? history[index + 1].seconds : end;
    steps.push_back(axes.to_screen(point.seconds, point.value));
    paint::disc(steps.back(), px(3), theme().category(0));
    steps.push_back(axes.to_screen(until, point.value));
    pointed = axes.hovered() && point.seconds <= axes.pointer_x() ? &point : pointed;
  }
  paint::polyline(steps, {theme().category(0), px(2)});
  if (axes.hovered()) {
    paint::ring(axes.to_screen(pointed->seconds, pointed->value), px(6),
                {theme().category(0), px(2)});
    show_tooltip(fmt::format("{:.6g} after {:.2f} s", pointed->value, pointed->seconds));
  }
}

}  // namespace lohmm::ui
