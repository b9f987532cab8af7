#pragma once

#include "jobs/train/train.h"
#include "settings.h"
#include "widgets/option_fields.h"

namespace lohmm::ui {

/// The form for the options of a training run.
class TrainOptions {
 public:
  void draw();
  /// Without the model and the data.
  jobs::TrainRequest request() const;

 private:
  /// The names are keys of the workspace file.
  struct Frozen {
    bool freeze_transitions = false;
    bool freeze_selections = false;
    LOHMM_FIELDS(freeze_transitions, freeze_selections)
  };

  jobs::TrainRequest request_;
  Frozen frozen_;
  OptionFields fields_{"train", request_};
  Setting kept_ = keep_form("train", {&fields_}, frozen_);
};

}  // namespace lohmm::ui
