#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "platform/mirror.h"
#include "platform/platform.h"
#include "views/step/parts.h"
#include "views/step/run_views.h"
#include "widgets/format.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

constexpr float row_height = 22;
constexpr size_t most_bodies = 6;

struct Row {
  std::string text;
  std::string figure;
  double share = 0;  ///< Of the width, for the bar behind it.
  bool chosen = false;
  size_t line = 0;
};

void draw_rows(const std::string& name, const std::vector<Row>& rows, float width) {
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(0, 2));
  for (const Row& row : rows) {
    const std::string id = fmt::format("{}.{}", name, &row - rows.data());
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 size(std::max(width, 1.0F), px(row_height - 2));
    if (ImGui::InvisibleButton(id.c_str(), size) && row.line > 0) {
      platform::reveal_line(row.line);
    }
    mirror::control(id, row.text + ": " + row.figure + (row.chosen ? ", chosen" : ""), row.share);
    tooltip(row.line > 0 ? row.text + "\nClick to show it in the editor." : row.text);
    const ImU32 color = row.chosen ? theme().accent : theme().muted;
    if (row.share > 0) {
      const ImVec2 bar(std::ceil(size.x * static_cast<float>(row.share)), size.y);
      paint::rect(corner, corner + bar, tint(color, row.chosen ? 0.22F : 0.14F), px(4));
    }
    if (row.chosen) {
      paint::frame(corner, corner + size, {color, px(1)}, px(4));
    }
    const Ink ink{fonts().mono, row.chosen ? theme().text : theme().muted};
    const Ink figure_ink{fonts().small, ink.color};
    draw_text(corner + ImVec2(px(6), size.y / 2), row.text, ink, {0, 0.5F},
              size.x - text_width(row.figure, figure_ink) - px(18));
    draw_text(corner + ImVec2(size.x - px(6), size.y / 2), row.figure, figure_ink, {1, 0.5F});
  }
  ImGui::PopStyleVar();
}

void draw_chances(const std::string& name, const std::vector<jobs::Chance>& chances, float width) {
  std::vector<Row> rows;
  rows.reserve(chances.size());
  for (const jobs::Chance& chance : chances) {
    rows.push_back({chance.text, format_brief(chance.probability), chance.probability,
                    chance.chosen, chance.line});
  }
  draw_rows(name, rows, width);
}

std::string why_it_wins(const jobs::GeneratedStep& step) {
  const auto matching = std::count_if(step.bodies.begin(), step.bodies.end(),
                                      [](const jobs::BodyTried& body) { return body.matches; });
  if (matching == 0) {
    return fmt::format("No body matches `{}`. This is a dead end: the run gives no sequence.",
                       step.state);
  }
  if (step.state == "start") {
    return "Every run begins in `start`. A body is the part of a transition after `<-`.";
  }
  if (step.reason == "otherwise") {
    return fmt::format("After `otherwise`, the next more general body takes over in `{}`.",
                       step.state);
  }
  return matching == 1 ? fmt::format("One body matches the state `{}`.", step.state)
                       : fmt::format("{} bodies match the state `{}`. {}", matching, step.state,
                                     step.reason == "first" ? "They are ordered, so the first wins."
                                                            : "The most specific one wins.");
}

void draw_match(const jobs::GeneratedStep& step) {
  sentence("generate.match", why_it_wins(step));
  std::vector<Row> rows;
  for (const jobs::BodyTried& body : step.bodies) {
    const bool wins = body.matches && rows.empty();
    const char* verdict = !body.matches               ? "no match"
                          : step.reason == "specific" ? "more general"
                                                      : "matches";
    rows.push_back({body.text, wins ? "wins" : verdict, wins ? 1.0 : 0.0, wins, body.line});
  }
  if (rows.size() > most_bodies) {
    rows.resize(most_bodies - 1);
    rows.push_back(
        {fmt::format("{} others", step.bodies.size() + step.unlisted_bodies - rows.size())});
  }
  draw_rows("generate.body", rows, ImGui::GetContentRegionAvail().x);
  std::vector<std::string> pairs;
  pairs.reserve(step.substitution.size());
  for (const jobs::BoundVariable& bound : step.substitution) {
    pairs.push_back(fmt::format("`{} = {}`", bound.variable, bound.value));
  }
  if (!pairs.empty()) {
    ImGui::Dummy({});
    sentence("generate.substitution", fmt::format("Substitution: {}", fmt::join(pairs, ", ")));
  }
}

void draw_choice(const jobs::GeneratedStep& step) {
  sentence("generate.choice", step.transitions.size() == 1
                                  ? "That body has only one transition."
                                  : "One of that body's transitions is chosen at random.");
  draw_chances("generate.transition", step.transitions, ImGui::GetContentRegionAvail().x);
}

void draw_draws(const jobs::GeneratedStep& step) {
  sentence("generate.draws", step.draws.empty()
                                 ? "The transition has no free variable, so nothing is drawn."
                                 : "Each variable that the body left free gets a random value.");
  const size_t fitting = std::max<size_t>(1, static_cast<size_t>(column_width(1) / px(160)));
  const size_t columns = std::clamp<size_t>(step.draws.size(), 1, fitting);
  const float width = column_width(columns);
  for (size_t index = 0; index < step.draws.size(); ++index) {
    const jobs::DrawMade& draw = step.draws[index];
    const std::string name = fmt::format("generate.draw.{}", index);
    if (index % columns > 0) {
      ImGui::SameLine();
    }
    ImGui::BeginGroup();
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const std::string drawn = draw.variable + " = " + draw.value;
    draw_text(corner, drawn, {fonts().mono, theme().accent}, {}, width);
    draw_text(corner + px(0, 15), "from " + draw.selection, caption_ink(), {}, width);
    ImGui::Dummy({width, px(26)});
    mirror::text(name, drawn + ", from " + draw.selection);
    if (draw.chances.empty()) {
      draw_rows(name, {{"a new identifier", "", 1, true}}, width);
    } else {
      draw_chances(name, draw.chances, width);
    }
    ImGui::EndGroup();
  }
}

std::string what_happens(const jobs::GeneratedStep& step) {
  if (step.output) {
    return fmt::format("The run emits `{}` and moves to `{}`.", *step.output, step.head);
  }
  if (step.backs_off) {
    return "`otherwise` emits nothing. The state stays, and a more general body chooses.";
  }
  return fmt::format("The run moves to `{}`. {}", step.head,
                     step.state == "start" ? "Leaving `start` emits nothing."
                     : step.head == "end"
                         ? "This end is silent: it emits nothing."
                         : "This transition is silent: the next atom is still to come.");
}

std::string why_it_stops(const std::string& reason) {
  if (reason == "end") {
    return "It has reached `end`, so the sequence is complete.";
  }
  return reason == "length" ? "A model with no `end` could go on for ever. This run stops here."
                            : "It has still not reached `end`, and is cut short here.";
}

void draw_emission(const jobs::GenerateResult& run, const jobs::GeneratedStep& step) {
  sentence("generate.status", what_happens(step));
  std::vector<std::string> factors;
  const auto add_chosen = [&](const std::vector<jobs::Chance>& chances) {
    for (const jobs::Chance& chance : chances) {
      if (chance.chosen) {
        factors.push_back(format_brief(chance.probability));
      }
    }
  };
  add_chosen(step.transitions);
  for (const jobs::DrawMade& draw : step.draws) {
    add_chosen(draw.chances);
  }
  sentence("generate.probability",
           factors.size() == 1
               ? fmt::format("The chance of this move was {}.", factors.front())
               : fmt::format("The chance of this move was transition × draws = {} = {}.",
                             fmt::join(factors, " × "), format_brief(step.probability)),
           muted_ink());
  if (&step == &run.steps.back()) {
    sentence("generate.stop", why_it_stops(run.stop_reason), bold_ink());
  }
}

float height_for(size_t rows, float extra) {
  return px(extra + row_height * static_cast<float>(rows));
}

struct Caption {
  const char* title;
  const char* question;  ///< Stands in until the stage is reached.
};

/// In the order of `Stage`.
constexpr std::array<Caption, 4> captions{{
    {"1  Match the state", "Which body applies?"},
    {"2  Choose a transition", "Which transition of the winning body is taken? Press Next."},
    {"3  Draw the free variables", "Which values fill the gaps in its head and output?"},
    {"4  Emit and move", "What is seen, and where does the run go?"},
}};

void draw_stage(const jobs::GenerateResult& run, Moment now, Stage stage, ImVec2 size) {
  const jobs::GeneratedStep& step = run.steps[now.step];
  const Caption& caption = captions.at(static_cast<size_t>(stage));
  const Card card(caption.title, size, caption.title);
  if (stage == now.stage) {
    const ImVec2 corner = ImGui::GetWindowPos();
    const ImVec2 far_corner = corner + ImGui::GetWindowSize();
    const ImRect& shown = ImGui::GetCurrentWindow()->OuterRectClipped;
    ImGui::PushClipRect(shown.Min, shown.Max, false);
    paint::frame(corner + px(1, 1), far_corner - px(1, 1), {theme().accent, px(2)}, px(7));
    ImGui::PopClipRect();
  }
  if (stage > now.stage) {
    paragraph(step.transitions.empty() ? "Not reached." : caption.question, muted_ink());
    return;
  }
  switch (stage) {
    case Stage::match:
      draw_match(step);
      break;
    case Stage::choose:
      draw_choice(step);
      break;
    case Stage::draw:
      draw_draws(step);
      break;
    case Stage::emit:
      draw_emission(run, step);
      break;
  }
}

}  // namespace

void draw_stages(const jobs::GenerateResult& run, Moment now) {
  const jobs::GeneratedStep& step = run.steps[now.step];
  if (ImGui::GetWindowWidth() < px(690)) {
    // Too narrow for all four: the latest stage, under the one that led to it.
    const bool skips_draws = now.stage == Stage::emit && step.draws.empty();
    const Stage second = std::max(now.stage, Stage::choose);
    const auto first = static_cast<Stage>(static_cast<int>(second) - (skips_draws ? 2 : 1));
    draw_stage(run, now, first, {});
    draw_stage(run, now, second, {});
    return;
  }
  const float narrow = std::floor(column_width(2) * 0.8F);
  const float wide = 2 * column_width(2) - narrow;
  const float top = std::max({std::floor(remaining_height(0, px(8)) * 0.48F),
                              height_for(std::min(step.bodies.size(), most_bodies), 142),
                              height_for(step.transitions.size(), 76)});
  draw_stage(run, now, Stage::match, {narrow, top});
  ImGui::SameLine();
  draw_stage(run, now, Stage::choose, {0, top});
  size_t values = 0;
  for (const jobs::DrawMade& draw : step.draws) {
    values = std::max(values, draw.chances.size());
  }
  const float bottom = remaining_height(std::max(px(190), height_for(values, 110)));
  draw_stage(run, now, Stage::draw, {wide, bottom});
  ImGui::SameLine();
  draw_stage(run, now, Stage::emit, {0, bottom});
}

}  // namespace lohmm::ui
