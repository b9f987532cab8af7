#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "jobs/train/train.h"
#include "platform/job.h"

namespace lohmm::ui {

/// What runs are ranked by: the held-out figure if there is one.
double merit(const jobs::TrainRun& run);

/// Like a `Job<jobs::Train>`, but restarts run side by side on the pool.
class PooledTraining {
 public:
  void start(const jobs::TrainRequest& request);
  bool running() const;
  void cancel();

  std::optional<jobs::TrainResult> result;
  std::optional<jobs::Failure> failure;
  std::function<void(jobs::TrainProgress)> on_progress;
  std::function<void()> on_reply;

 private:
  struct Part {
    Job<jobs::Train> job;
    jobs::TrainProgress progress;
  };

  void report(const Part& part);
  void receive(Part& part);

  std::deque<Part> parts_;
  size_t planned_runs_ = 0;
};

}  // namespace lohmm::ui
