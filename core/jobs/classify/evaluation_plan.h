#pragma once

#include "jobs/classify/evaluate.h"
#include "jobs/classify/labelled.h"

namespace lohmm::jobs {

/// Internal. A request's examples and its splits, which depend on the seed and labels alone.
class EvaluationPlan {
 public:
  EvaluationPlan(Workspace& workspace, const EvaluateRequest& request);

  size_t split_count() const;
  /// It works on a copy of the terms, so threads may call it at once.
  SplitResult run(size_t split) const;
  std::string protocol() const;

  Inputs inputs;
  Labelled labelled;

 private:
  classify::Partition partition(size_t split) const;
  void check_sizes();

  const EvaluateRequest& request_;
  std::vector<classify::Settings> settings_;  // by method
  classify::Partition given_;                 // for test files
};

}  // namespace lohmm::jobs
