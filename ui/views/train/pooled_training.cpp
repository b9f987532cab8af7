#include "views/train/pooled_training.h"

#include <algorithm>
#include <cmath>

#include "jobs/train/train_parts.h"

namespace lohmm::ui {
namespace {

/// It divides evenly between most numbers of workers.
constexpr size_t most_parts = 12;

double best_merit(const std::vector<jobs::TrainRun>& runs) {
  double best = -HUGE_VAL;
  for (const jobs::TrainRun& run : runs) {
    best = std::max(best, merit(run));
  }
  return best;
}

}  // namespace

double merit(const jobs::TrainRun& run) {
  if (!run.heldout_history.empty()) {
    return std::max_element(run.heldout_history.begin(), run.heldout_history.end())
        ->value_or(-HUGE_VAL);
  }
  return run.history.empty() ? -HUGE_VAL : run.history.back();
}

void PooledTraining::start(const jobs::TrainRequest& request) {
  parts_.clear();
  result.reset();
  failure.reset();
  planned_runs_ = request.restarts + 1;
  for (const jobs::TrainRequest& own : jobs::split_runs(request, most_parts)) {
    Part& part = parts_.emplace_back();
    part.job.on_progress = [this, &part](jobs::TrainProgress progress) {
      part.progress = std::move(progress);
      report(part);
    };
    part.job.on_reply = [this, &part] {
      receive(part);
    };
    part.job.start(own, request.restarts > 0 ? platform::Lane::pool : platform::Lane::long_running);
  }
}

bool PooledTraining::running() const {
  return std::any_of(parts_.begin(), parts_.end(),
                     [](const Part& part) { return part.job.running(); });
}

void PooledTraining::cancel() {
  for (Part& part : parts_) {
    part.job.cancel();
  }
}

void PooledTraining::report(const Part& part) {
  jobs::TrainProgress whole = part.progress;
  whole.runs.clear();
  whole.planned_runs = planned_runs_;
  whole.fraction = 0;
  for (const Part& each : parts_) {
    whole.runs.insert(whole.runs.end(), each.progress.runs.begin(), each.progress.runs.end());
    whole.fraction += each.progress.fraction / static_cast<double>(parts_.size());
  }
  if (best_merit(part.progress.runs) < best_merit(whole.runs)) {
    whole.best_text.reset();
  } else if (part.job.result) {
    whole.best_text = part.job.result->text;
  }
  on_progress(std::move(whole));
}

void PooledTraining::receive(Part& part) {
  if (part.job.failure) {
    failure = part.job.failure;
    cancel();
  } else if (running()) {
    // A finished part's model is the one to keep if Stop comes now.
    report(part);
    return;
  } else {
    std::vector<jobs::TrainResult> results;
    for (Part& each : parts_) {
      results.push_back(std::move(*each.job.result));
    }
    result = jobs::join_runs(results);
  }
  on_reply();
}

}  // namespace lohmm::ui
