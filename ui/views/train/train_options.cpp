#include "views/train/train_options.h"

#include <array>
#include <utility>

#include "widgets/fields.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {

void TrainOptions::mend(Form& form) {
  between(0, 1'000'000)(form.iterations);
  between(0, 1e9)(form.tolerance);
  between(0, 1e9)(form.pseudocount);
  between(0, 1000)(form.restarts);
  between(0, 90)(form.holdout_percent);
  between(0, 999'999'999)(form.seed);
}

void TrainOptions::draw() {
  const float width = std::min(column_width(6), px(160));
  number_field({"train.iterations", "Max. updates", "The most Baum-Welch updates in one run"},
               form_.iterations, 0, 1'000'000, width);
  ImGui::SameLine();
  number_field({"train.tolerance", "Tolerance",
                "Stop when an update gains less than this in penalised log-likelihood. With 0, "
                "every update is made."},
               form_.tolerance, 0, 1e9, width);
  ImGui::SameLine();
  number_field({"train.pseudocount", "Pseudocount",
                "Added to every expected count, so that nothing unseen becomes impossible. With "
                "0, training finds the plain maximum likelihood."},
               form_.pseudocount, 0, 1e9, width);
  ImGui::SameLine();
  number_field({"train.restarts", "Restarts",
                "Further runs from random probabilities, to escape a poor local optimum. The best "
                "run is kept."},
               form_.restarts, 0, 1000, width);
  ImGui::SameLine();
  number_field({"train.holdout", "Held out, %",
                "The share of sequences that is set aside. Training stops when their "
                "likelihood no longer rises."},
               form_.holdout_percent, 0, 90, width);
  ImGui::SameLine();
  number_field({"train.seed", "Seed", "For random starts and the choice of held-out sequences"},
               form_.seed, 0, 999'999'999, width);
  ImGui::Dummy({});

  const std::array<std::pair<Control, bool*>, 4> switches{{
      {{"train.random", "Random start", "Begin from random probabilities, not the model's own"},
       &form_.random_start},
      {{"train.freeze-transitions", "Freeze transitions",
        "Keep the probabilities of all transitions as they are"},
       &form_.freeze_transitions},
      {{"train.freeze-selections", "Freeze selections",
        "Keep all selection distributions as they are"},
       &form_.freeze_selections},
      {{"train.skip", "Skip impossible",
        "Leave out the sequences that the model cannot produce, instead of stopping at the first"},
       &form_.skip_impossible},
  }};
  for (const auto& [control, value] : switches) {
    if (value != switches.front().second) {
      same_line_if_fits(text_width(control.label) + px(25));
    }
    checkbox(control, *value);
  }
}

jobs::TrainRequest TrainOptions::request() const {
  jobs::TrainRequest request;
  request.iterations = form_.iterations;
  request.tolerance = form_.tolerance;
  request.pseudocount = form_.pseudocount;
  request.restarts = form_.restarts;
  request.random_start = form_.random_start;
  request.skip_impossible = form_.skip_impossible;
  request.holdout = static_cast<double>(form_.holdout_percent) / 100;
  request.seed = form_.seed;
  if (form_.freeze_transitions) {
    request.freeze.emplace_back("transitions");
  }
  if (form_.freeze_selections) {
    request.freeze.emplace_back("selections");
  }
  return request;
}

}  // namespace lohmm::ui
