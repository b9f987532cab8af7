#include "views/train/train_options.h"

#include <algorithm>
#include <array>
#include <utility>

#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {

void TrainOptions::draw() {
  const float width = std::min(column_width(6), px(160));
  fields_.draw(request_.iterations, width);
  ImGui::SameLine();
  fields_.draw(request_.tolerance, width);
  ImGui::SameLine();
  fields_.draw(request_.pseudocount, width);
  ImGui::SameLine();
  fields_.draw(request_.restarts, width);
  ImGui::SameLine();
  fields_.draw(request_.holdout, width);
  ImGui::SameLine();
  fields_.draw(request_.seed, width);
  ImGui::Dummy({});

  const std::array<std::pair<Control, bool*>, 4> switches{{
      {fields_.control(&request_.random_start, "random"), &request_.random_start},
      {{"train.freeze-transitions", "Freeze transitions",
        "Keep the probabilities of all transitions as they are"},
       &frozen_.freeze_transitions},
      {{"train.freeze-selections", "Freeze selections",
        "Keep all selection distributions as they are"},
       &frozen_.freeze_selections},
      {fields_.control(&request_.skip_impossible, "skip"), &request_.skip_impossible},
  }};
  for (const auto& [control, value] : switches) {
    if (value != switches.front().second) {
      same_line_if_fits(text_width(control.label) + px(25));
    }
    checkbox(control, *value);
  }
}

jobs::TrainRequest TrainOptions::request() const {
  jobs::TrainRequest request = request_;
  if (frozen_.freeze_transitions) {
    request.freeze.emplace_back("transitions");
  }
  if (frozen_.freeze_selections) {
    request.freeze.emplace_back("selections");
  }
  return request;
}

}  // namespace lohmm::ui
