#pragma once

#include <deque>
#include <string>

#include "jobs/classify/evaluate.h"
#include "platform/job.h"
#include "widgets/stopwatch.h"

namespace lohmm::ui {

/// An evaluation whose splits run on the pool of workers.
class Evaluation {
 public:
  Evaluation();

  void start(jobs::EvaluateRequest request);
  /// Ends the workers, and reports on the splits that have finished.
  void stop();
  void clear();

  bool running() const;
  std::string status() const;
  const jobs::EvaluateRequest& request() const {
    return finished_.request;
  }
  const std::optional<jobs::EvaluateResult>& result() const {
    return merge_.result;
  }
  const std::optional<jobs::Failure>& failure() const {
    return failure_;
  }

 private:
  void start_splits(size_t count);
  void cancel_splits();

  Job<jobs::EvaluatePlan> plan_;
  std::deque<Job<jobs::EvaluateSplit>> splits_;
  Job<jobs::EvaluateMerge> merge_;
  jobs::MergeRequest finished_;
  std::optional<jobs::Failure> failure_;
  bool is_splitting_ = false;
  bool was_stopped_ = false;
  Stopwatch stopwatch_;
};

}  // namespace lohmm::ui
