#pragma once

#include "jobs/classify/classify.h"
#include "jobs/classify/evaluate.h"
#include "jobs/classify/fisher.h"
#include "session.h"
#include "widgets/option_fields.h"

namespace lohmm::ui {

/// The drawer that saves a classifier, opens one, and exports Fisher scores.
class ClassifyExports {
 public:
  explicit ClassifyExports(const Session& session);

  static float width();
  /// `request` has the data and options to train with; null if they are incomplete.
  void draw(const jobs::EvaluateRequest* request);

 private:
  void draw_classifier(const jobs::EvaluateRequest* request);
  void draw_fisher();

  const Session& session_;
  jobs::ClassifyTrainRequest to_train_;
  OptionFields training_fields_{"classify", to_train_};
  jobs::FisherRequest to_export_{.format = "csv"};
  OptionFields export_fields_{"classify", to_export_};
  std::string fisher_name_;
  size_t left_out_ = 0;  // of the last export
  Job<jobs::ClassifyTrain> training_;
  Job<jobs::Fisher> fisher_;
};

}  // namespace lohmm::ui
