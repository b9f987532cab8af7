#pragma once

#include "settings.h"
#include "views/train/kept_runs.h"

namespace lohmm::ui {

/// The runs on one plot, above their table. It takes this much of the window's height.
void draw_comparison(KeptRuns& runs, float height);

/// A range of numbers of hidden values, and the button that trains a model for each.
class HiddenRange {
 public:
  /// At the right end of the line. `options` are those of each run.
  void draw(KeptRuns& runs, const jobs::TrainRequest& options);

 private:
  static constexpr size_t highest = 16;

  size_t fewest_ = 1;
  size_t most_ = 4;
  Setting kept_fewest_{"compare.fewest", fewest_, between(1, highest)};
  Setting kept_most_{"compare.most", most_, between(1, highest)};
};

}  // namespace lohmm::ui
