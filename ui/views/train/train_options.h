#pragma once

#include "jobs/train/train.h"
#include "settings.h"

namespace lohmm::ui {

/// The form for the options of a training run.
class TrainOptions {
 public:
  void draw();
  /// Without the model and the data.
  jobs::TrainRequest request() const;

 private:
  /// The names are keys of the workspace file.
  struct Form {
    size_t iterations = jobs::TrainRequest().iterations;
    double tolerance = jobs::TrainRequest().tolerance;
    double pseudocount = jobs::TrainRequest().pseudocount;
    size_t restarts = jobs::TrainRequest().restarts;
    bool random_start = jobs::TrainRequest().random_start;
    bool skip_impossible = jobs::TrainRequest().skip_impossible;
    size_t holdout_percent = 0;
    size_t seed = 1;
    bool freeze_transitions = false;
    bool freeze_selections = false;
    LOHMM_FIELDS(iterations, tolerance, pseudocount, restarts, random_start, skip_impossible,
                 holdout_percent, seed, freeze_transitions, freeze_selections)
  };

  static void mend(Form& form);

  Form form_;
  Setting kept_{"train", form_, mend};
};

}  // namespace lohmm::ui
