#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "platform/mirror.h"
#include "views/step/parts.h"
#include "views/step/run_views.h"
#include "widgets/format.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

const std::string& state_at(const jobs::GenerateResult& run, size_t index) {
  return index == 0 ? run.steps.front().state : run.steps[index - 1].head;
}

Ink atom_ink() {
  return {fonts().mono, theme().success};
}

float box_width(const jobs::GenerateResult& run, size_t index) {
  return std::ceil(std::min(text_width(state_at(run, index), mono_ink()), px(220))) + px(16);
}

float arrow_width(const jobs::GeneratedStep& step) {
  return std::ceil(std::min(text_width(step.output.value_or(""), atom_ink()), px(140))) + px(28);
}

void draw_arrow(ImVec2 from, const jobs::GeneratedStep& step) {
  const ImVec2 to = from + ImVec2(arrow_width(step), 0);
  paint::line(from, to - px(6, 0), {theme().muted, px(1)});
  paint::triangle(to - px(1, 0), to + px(-8, 4), to + px(-8, -4), theme().muted);
  draw_text((from + to) / 2 - px(2, 3), step.output.value_or(""), atom_ink(), {0.5F, 1}, px(140));
}

/// Shows as many of the states up to `last` as fit.
std::optional<size_t> draw_states(const jobs::GenerateResult& run, size_t last) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  float room = ImGui::GetContentRegionAvail().x - px(18) - box_width(run, last);
  size_t first = last;
  while (first > 0 && room > box_width(run, first - 1) + arrow_width(run.steps[first - 1])) {
    --first;
    room -= box_width(run, first) + arrow_width(run.steps[first]);
  }
  ImVec2 pen = corner + px(first > 0 ? 18 : 0, 17);
  if (first > 0) {
    draw_text({corner.x, pen.y}, "…", muted_ink(), {0, 0.5F});
  }
  std::optional<size_t> clicked;
  for (size_t index = first; index <= last; ++index) {
    const ImVec2 top_left = pen - px(0, 13);
    const ImVec2 size(box_width(run, index), px(26));
    const ImU32 color = index == last ? theme().accent : theme().muted;
    paint::rect(top_left, top_left + size, tint(color, 0.1F), px(6));
    paint::frame(top_left, top_left + size, {tint(color, index == last ? 1 : 0.4F), px(1)}, px(6));
    draw_text(pen + px(8, 0), state_at(run, index), mono_ink(), {0, 0.5F}, px(220));
    const std::string name = fmt::format("generate.run.{}", index);
    ImGui::SetCursorScreenPos(top_left);
    if (ImGui::InvisibleButton(name.c_str(), size) && index < run.steps.size()) {
      clicked = index;
    }
    mirror::control(name, state_at(run, index));
    tooltip(state_at(run, index) + "\nA hidden state. Click to go to it.");
    pen.x += size.x;
    if (index < last) {
      draw_arrow(pen, run.steps[index]);
      pen.x += arrow_width(run.steps[index]);
    }
  }
  ImGui::SetCursorScreenPos(corner);
  ImGui::Dummy(px(1, 30));
  return clicked;
}

void draw_sequence(const jobs::GenerateResult& run, size_t steps) {
  std::vector<std::string> atoms;
  for (const jobs::GeneratedStep& step : std::span(run.steps).first(steps)) {
    if (step.output) {
      atoms.push_back(*step.output);
    }
  }
  std::string text = fmt::format("{}", fmt::join(atoms, ", "));
  mirror::text("generate.sequence", text, atoms.size());
  label(counted(atoms.size(), "atom") + (atoms.empty() ? " emitted yet" : ":"), caption_ink());
  ImGui::SameLine();
  const float room = ImGui::GetContentRegionAvail().x;
  for (size_t first = 1; first < atoms.size() && text_width(text, atom_ink()) > room; ++first) {
    text = fmt::format("… {}", fmt::join(std::span(atoms).subspan(first), ", "));
  }
  label(text, atom_ink());
}

Rows rows_of(const jobs::GenerateResult& run) {
  Rows rows{{"step", "state", "transition", "probability", "emitted", "next state"}};
  for (const jobs::GeneratedStep& step : run.steps) {
    for (const jobs::Chance& chance : step.transitions) {
      if (chance.chosen) {
        rows.push_back({std::to_string(rows.size() - 1), step.state, chance.text,
                        fmt::format("{}", step.probability), step.output.value_or(""), step.head});
      }
    }
  }
  return rows;
}

}  // namespace

std::optional<size_t> draw_run(const jobs::GenerateResult& run, Moment now, size_t seed) {
  const Card card("run", {0, px(104)}, "The run so far",
                  fmt::format("sampled with seed {}; only the atoms on the arrows are seen", seed));
  const Chart chart("generate.run", {csv_export("sampled-run", [&run] { return rows_of(run); })});
  const size_t steps = now.step + (now.stage == Stage::emit ? 1 : 0);
  const std::optional<size_t> clicked = draw_states(run, steps);
  draw_sequence(run, steps);
  mirror::text("generate.state", state_at(run, steps), steps);
  return clicked;
}

}  // namespace lohmm::ui
