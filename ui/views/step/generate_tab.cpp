#include <algorithm>
#include <utility>

#include "settings.h"
#include "views/common.h"
#include "views/step/parts.h"
#include "views/step/run_views.h"
#include "views/step/stepper.h"
#include "views/step/tabs.h"
#include "widgets/fields.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

constexpr size_t largest_seed = 999'999'999;

/// The moments at which something happens.
std::vector<Moment> moments_of(const jobs::GenerateResult& run) {
  std::vector<Moment> moments;
  for (size_t step = 0; step < run.steps.size(); ++step) {
    moments.push_back({step, Stage::match});
    if (run.steps[step].transitions.empty()) {
      break;
    }
    moments.push_back({step, Stage::choose});
    if (!run.steps[step].draws.empty()) {
      moments.push_back({step, Stage::draw});
    }
    moments.push_back({step, Stage::emit});
  }
  return moments;
}

class GenerateTab final : public Panel {
 public:
  explicit GenerateTab(Session& session) : session_(session) {
    job_.on_reply = [this] {
      run_ = job_.result.value_or(jobs::GenerateResult{});
      moments_ = moments_of(run_);
      stepper_.go_to(0);
    };
  }

  void draw() override {
    const ModelFile& model = session_.shown_model();
    if (!require_model(session_, model)) {
      return;
    }
    draw_controls();
    if (const std::pair wanted(model.revision, seed_); std::exchange(asked_, wanted) != wanted) {
      job_.start(jobs::GenerateRequest{model.name, seed_});
    }
    if (job_.failure) {
      if (draw_failure("generate.error", "No run could be sampled", *job_.failure)) {
        asked_ = {};
      }
    } else if (moments_.empty()) {
      empty_state("generate.hint", "Sampling…", "One run of the model will appear here.");
    } else {
      const Moment now = moments_[stepper_.place()];
      if (const std::optional<size_t> clicked = draw_run(run_, now, seed_)) {
        go_to({*clicked, Stage::match});
      }
      draw_stages(run_, now);
    }
  }

 private:
  /// Goes to the first moment that is not before `wanted`, or else to the last.
  void go_to(Moment wanted) {
    const auto found = std::find_if(moments_.begin(), moments_.end() - 1, [&](Moment moment) {
      return std::pair(moment.step, moment.stage) >= std::pair(wanted.step, wanted.stage);
    });
    stepper_.go_to(static_cast<size_t>(found - moments_.begin()));
  }

  void draw_controls() {
    constexpr Control move{"generate.move", "Whole move", "Go on until the run has moved"};
    constexpr Control new_seed{"generate.new-seed", "New run", "Sample with the next seed"};
    const size_t last = std::max<size_t>(moments_.size(), 1) - 1;
    FieldFlow flow = begin_controls();
    flow.next_unlabelled(0);
    stepper_.draw(last, "Show the next decision");
    flow.next_unlabelled(button_width(move.label));
    if (button(move, Look::plain, stepper_.place() < last)) {
      go_to({moments_[stepper_.place() + 1].step, Stage::emit});
    }
    number_field({"generate.seed", "Seed", "The same seed gives the same run"}, seed_, 0,
                 largest_seed, flow.next(px(62)));
    flow.next_unlabelled(button_width(new_seed.label));
    if (button(new_seed)) {
      seed_ = seed_ % largest_seed + 1;
    }
  }

  Session& session_;
  size_t seed_ = 1;
  Setting kept_seed_{"generate.seed", seed_, between(0, largest_seed)};
  std::pair<size_t, size_t> asked_;  // the model's revision and the seed
  Job<jobs::StepGenerate> job_;
  jobs::GenerateResult run_;  // stays on show until the next has come
  std::vector<Moment> moments_;
  Stepper stepper_{"generate"};
};

}  // namespace

std::unique_ptr<Panel> make_generate_tab(Session& session) {
  return std::make_unique<GenerateTab>(session);
}

}  // namespace lohmm::ui
