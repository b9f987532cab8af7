#pragma once

#include <deque>

#include "jobs/train/train.h"
#include "jobs/train/train_hidden.h"
#include "session.h"

namespace lohmm::ui {

struct KeptRun {
  size_t number = 0;  ///< From 1, and never used again for the same data.
  std::string tag;    ///< Short enough for a legend: "#3 K=2".
  std::string description;
  std::string command;
  MadeModel model;
  jobs::TrainResult result;
};

/// The finished training runs on the open data, and the jobs that add one for each number of
/// hidden values.
class KeptRuns {
 public:
  explicit KeptRuns(const Session& session) : session_(session) {}

  /// Forgets the runs once the data has been replaced.
  void follow_data();
  void add(const jobs::TrainRequest& request, std::string command, jobs::TrainResult result);
  void remove(size_t index);
  /// Trains a model from `init` for each number in the range, on the pool of workers.
  void start_hidden(jobs::TrainRequest request, size_t fewest, size_t most);
  void stop();

  const std::vector<KeptRun>& all() const {
    return runs_;
  }
  /// Null if there is no run.
  const KeptRun* selected() const;
  void select(size_t index) {
    selected_ = runs_.at(index).number;
  }
  size_t jobs_left() const;
  std::string status() const;
  const std::optional<jobs::Failure>& failure() const {
    return failure_;
  }

 private:
  void keep(KeptRun run, jobs::TrainResult result);

  const Session& session_;
  std::vector<KeptRun> runs_;  // by number
  std::deque<Job<jobs::TrainHidden>> jobs_;
  std::optional<jobs::Failure> failure_;
  size_t data_revision_ = 0;
  size_t last_number_ = 0;
  size_t selected_ = 0;  // a run's number
};

}  // namespace lohmm::ui
