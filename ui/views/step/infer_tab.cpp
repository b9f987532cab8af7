#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "platform/mirror.h"
#include "views/common.h"
#include "views/step/infer_summary.h"
#include "views/step/sequence_field.h"
#include "views/step/stepper.h"
#include "views/step/tabs.h"
#include "views/step/trellis_plot.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

struct Mode {
  const char* id;
  Control control;
  const char* meaning;
};

/// In the order of `Quantity`.
constexpr std::array<Mode, 4> modes{{
    {"forward",
     {"infer.forward", "Forward", "Fill in the forward values α, from left to right"},
     "α: the chance of the atoms so far, ending in this state"},
    {"backward",
     {"infer.backward", "Backward", "Fill in the backward values β, from right to left"},
     "β: the chance of the remaining atoms, from this state"},
    {"posterior",
     {"infer.posterior", "Posterior", "How likely each state is, given the whole sequence"},
     "γ: the chance of this state, given all atoms; the thick line is the Viterbi path"},
    {"viterbi",
     {"infer.viterbi", "Viterbi", "Keep only the best way into each state, then trace it back"},
     "δ: the chance of the best path to this state; the last column gives the path"},
}};

bool is_typing_fault(const jobs::Failure& failure) {
  return !failure.diagnostics.empty() && failure.diagnostics.front().file == "sequence";
}

class InferTab final : public Panel {
 public:
  explicit InferTab(Session& session) : session_(session), field_(session) {
    job_.on_reply = [this] {
      failure_ = job_.failure;
      if (job_.result) {
        result_ = std::move(*job_.result);
        go_to_column(field_.is_typed() && quantity() != Quantity::backward ? SIZE_MAX : 1);
      }
    };
  }

  void draw() override {
    if (!require_model(session_, session_.shown_model())) {
      return;
    }
    field_.draw();
    keep_current();
    if (failure_ && !is_typing_fault(*failure_)) {
      if (draw_failure("infer.error", "The sequence could not be scored", *failure_)) {
        asked_ = {};
      }
      return;
    }
    if (!failure_ && result_.columns.empty() && result_.no_trellis.empty()) {
      empty_state("infer.hint", "Grounding…", "The sequence's trellis will appear here.");
      return;
    }
    if (const std::optional<std::string> atom = draw_summary(result_, failure_)) {
      field_.append(*atom);
    }
    // While a typed atom is incomplete, the last trellis stays, dimmed.
    ImGui::BeginDisabled(failure_.has_value());
    if (!result_.columns.empty()) {
      draw_controls();
      draw_trellis_card();
    } else if (!result_.no_trellis.empty()) {
      const Card card("trellis", {0, remaining_height(px(160))});
      empty_state("infer.no-trellis", "The trellis is not drawn", result_.no_trellis);
    }
    ImGui::EndDisabled();
  }

 private:
  Quantity quantity() const {
    const auto* found = std::find_if(modes.begin(), modes.end(),
                                     [&](const Mode& mode) { return mode_ == mode.id; });
    return static_cast<Quantity>(found - modes.begin());
  }

  size_t last_column() const {
    return std::max<size_t>(result_.columns.size(), 1) - 1;
  }

  /// From a step to its column, and back.
  size_t in_order(size_t index) const {
    index = std::min(index, last_column());
    return quantity() == Quantity::backward ? last_column() - index : index;
  }

  void go_to_column(size_t column) {
    stepper_.go_to(in_order(column));
    followed_.reset();
  }

  void keep_current() {
    const ModelFile& model = session_.shown_model();
    if (const std::optional<std::string> text = field_.text()) {
      const std::tuple wanted(model.revision, session_.limits_revision(), *text);
      if (std::exchange(asked_, wanted) != wanted) {
        job_.start(jobs::InferRequest{model.name, *text});
      }
    }
  }

  void draw_controls() {
    stepper_.draw(last_column(), "Fill in the next column");
    std::vector<Control> controls;
    float width = 0;
    for (const Mode& mode : modes) {
      controls.push_back(mode.control);
      width += button_width(mode.control.label);
    }
    same_line_if_fits(width);
    const auto before = static_cast<size_t>(quantity());
    if (const size_t chosen = segments(controls, before); chosen != before) {
      mode_ = modes.at(chosen).id;
      go_to_column(quantity() == Quantity::backward ? SIZE_MAX : 1);
    }
  }

  void draw_trellis_card() {
    const Mode& mode = modes.at(static_cast<size_t>(quantity()));
    const Card card("trellis", {0, remaining_height(px(220))});
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float room = ImGui::GetContentRegionAvail().x - export_button_width();
    const char* hint = "Point at a number for its arithmetic";
    draw_text(corner, mode.meaning, {}, {}, room);
    if (text_width(mode.meaning) + text_width(hint, caption_ink()) + px(20) < room) {
      draw_text(corner + ImVec2(room, px(1)), hint, caption_ink(), {1, 0});
    }
    ImGui::Dummy({room, ImGui::GetTextLineHeight()});
    mirror::text("infer.mode", mode.meaning);
    if (!result_.loglik &&
        (quantity() == Quantity::backward || quantity() == Quantity::posterior)) {
      empty_state("infer.no-trellis", "No run emits this whole sequence",
                  "Choose Forward to see how far the runs get.");
      return;
    }
    const Chart chart("infer.trellis",
                      {csv_export("trellis", [this] { return trellis_rows(result_); })});
    const size_t column = in_order(stepper_.place());
    mirror::text("infer.column", column_title(result_, column), column);
    const bool moved = std::exchange(followed_, column) != column;
    if (const auto clicked = draw_trellis(result_, {quantity(), column, moved})) {
      go_to_column(*clicked);
    }
  }

  Session& session_;
  SequenceField field_;
  std::string mode_ = "forward";
  Setting kept_mode_{"infer.mode", mode_, one_of({"forward", "backward", "posterior", "viterbi"})};
  std::tuple<size_t, size_t, std::string> asked_;  // revisions of model and limits, and the text
  Job<jobs::StepInfer> job_;
  jobs::InferResult result_;  // both stay on show until the next reply
  std::optional<jobs::Failure> failure_;
  Stepper stepper_{"infer"};
  std::optional<size_t> followed_;  // the column that was scrolled to last
};

}  // namespace

std::unique_ptr<Panel> make_infer_tab(Session& session) {
  return std::make_unique<InferTab>(session);
}

}  // namespace lohmm::ui
