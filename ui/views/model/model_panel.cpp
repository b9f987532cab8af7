#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "export/csv_number.h"
#include "export/export.h"
#include "plots/bar_list.h"
#include "views/common.h"
#include "views/model/conversions.h"
#include "views/views.h"
#include "widgets/controls.h"
#include "widgets/format.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

Bar probability_bar(const std::string& label, double probability) {
  return {label,
          format_probability(probability),
          probability,
          {},
          fmt::format("Probability {:.6g}", probability)};
}

/// The clause without the body, which its heading shows.
std::string without_body(std::string clause, const std::string& body) {
  const std::string part = " <- " + body;
  const size_t place = clause.find(part);
  return place == std::string::npos ? clause : clause.replace(place, part.size(), " ");
}

/// With `linked`, a click on a transition shows its line in the editor.
std::vector<Bar> transition_bars(const jobs::ModelView& model, bool linked) {
  std::vector<Bar> bars;
  for (const jobs::BodyView& body : model.bodies) {
    bars.push_back({"from " + body.body, counted(body.transitions.size(), "transition")});
    for (const jobs::TransitionView& transition : body.transitions) {
      Bar bar = probability_bar(without_body(transition.clause, body.body), transition.probability);
      bar.detail += transition.frozen ? ", frozen" : "";
      bar.line = linked ? transition.line : 0;
      bars.push_back(std::move(bar));
    }
  }
  return bars;
}

std::vector<Bar> selection_bars(const jobs::ModelView& model) {
  std::vector<Bar> bars;
  for (const jobs::SelectionView& selection : model.selections) {
    bars.push_back({fmt::format("{}, argument {}", selection.predicate, selection.argument),
                    selection.domain});
    for (size_t index = 0; index < selection.values.size(); ++index) {
      const std::string& value = selection.values[index];
      bars.push_back(
          probability_bar(value == "_" ? "any other" : value, selection.probabilities[index]));
      bars.back().category = 2;
    }
  }
  return bars;
}

/// Marks each bar with its value before training, where the two lists agree.
void mark_start(std::vector<Bar>& bars, const std::vector<Bar>& start) {
  for (size_t index = 0; index < std::min(bars.size(), start.size()); ++index) {
    if (bars[index].label == start[index].label && start[index].share) {
      bars[index].marker = start[index].share;
      bars[index].detail += fmt::format("\nBefore training {:.6g}", *start[index].share);
    }
  }
}

Rows transition_rows(const jobs::ModelView& model) {
  Rows rows{{"body", "transition", "probability", "frozen"}};
  for (const jobs::BodyView& body : model.bodies) {
    for (const jobs::TransitionView& transition : body.transitions) {
      rows.push_back({body.body, transition.clause, csv_number(transition.probability),
                      transition.frozen ? "true" : "false"});
    }
  }
  return rows;
}

Rows selection_rows(const jobs::ModelView& model) {
  Rows rows{{"predicate", "argument", "domain", "value", "probability"}};
  for (const jobs::SelectionView& selection : model.selections) {
    for (size_t index = 0; index < selection.values.size(); ++index) {
      rows.push_back({selection.predicate, std::to_string(selection.argument), selection.domain,
                      selection.values[index], csv_number(selection.probabilities[index])});
    }
  }
  return rows;
}

class ModelPanel final : public Panel {
 public:
  explicit ModelPanel(Session& session) : session_(session), conversions_(session) {}

  void draw() override {
    draw_model_choice(session_);
    const ModelFile& model = session_.shown_model();
    conversions_.follow_model();
    if (model.view) {
      conversions_.draw_sizes();
    }
    conversions_.draw_buttons();
    if (conversions_.draw_offer() || !require_model(session_, model)) {
      return;
    }
    const MadeModel* made = session_.shown_made_model();
    const bool marked = made != nullptr && made->start;
    if (std::exchange(revision_, model.revision) != model.revision) {
      transitions_ = transition_bars(*model.view, made == nullptr);
      selections_ = selection_bars(*model.view);
      if (marked) {
        mark_start(transitions_, transition_bars(*made->start, false));
        mark_start(selections_, selection_bars(*made->start));
      }
    }
    // Side by side where there is room for both, else one above the other.
    const ImVec2 room = ImGui::GetContentRegionAvail();
    const bool wide = room.x > px(700);
    {
      const ImVec2 size = wide ? room * ImVec2(0.62F, 1) : room * ImVec2(1, 0.6F);
      const Card card("transitions", {std::floor(size.x), std::floor(size.y)}, "Transitions",
                      marked            ? "a tick marks the value before training"
                      : made != nullptr ? ""
                                        : "click one to find it in the editor");
      const Chart chart("model.transitions",
                        {csv_export("transitions", [&] { return transition_rows(*model.view); })});
      draw_bar_list("model.transitions", transitions_);
    }
    if (wide) {
      ImGui::SameLine();
    }
    const Card card("selections", {0, remaining_height(px(120))}, "Selections",
                    "for free variables");
    if (selections_.empty()) {
      empty_state("model.hint", "None", "Leave a variable free in a head or an output to draw it.");
    } else {
      const Chart chart("model.selections",
                        {csv_export("selections", [&] { return selection_rows(*model.view); })});
      draw_bar_list("model.selections", selections_);
    }
  }

 private:
  Session& session_;
  Conversions conversions_;
  size_t revision_ = 0;
  std::vector<Bar> transitions_;
  std::vector<Bar> selections_;
};

}  // namespace

View make_model_view(Session& session) {
  return {"Model", "The probabilities of transitions and selections", Icon::bars,
          std::make_unique<ModelPanel>(session)};
}

}  // namespace lohmm::ui
