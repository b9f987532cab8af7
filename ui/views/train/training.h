#pragma once

#include "jobs/model/score.h"
#include "session.h"
#include "views/train/pooled_training.h"
#include "widgets/stopwatch.h"

namespace lohmm::ui {

/// One training run, and what is known of it so far.
class Training {
 public:
  struct Figures {
    std::optional<double> loglik;
    size_t atoms = 0;
    std::optional<double> heldout_loglik;
    size_t heldout_atoms = 0;
    std::optional<double> aic;
    std::optional<double> bic;
  };

  explicit Training(Session& session);

  /// Trains the editor's model on the open data.
  void start(jobs::TrainRequest request);
  /// Ends the workers at once, and keeps the best model that it has sent.
  void stop();

  const PooledTraining& job() const {
    return train_;
  }
  const jobs::TrainProgress& progress() const {
    return progress_;
  }
  /// The index in `progress().runs` of the run to bring out: the current one, or the best.
  size_t leading_run() const;
  /// Whether the model or the data has been replaced since the run began.
  bool is_outdated() const;
  /// Until the end of the run, or until its latest report.
  double seconds() const {
    return stopwatch_.seconds();
  }
  Figures figures() const;
  std::string status() const;
  const jobs::TrainRequest& request() const {
    return request_;
  }
  /// Empty before the first run.
  const std::string& command_line() const {
    return command_line_;
  }

  /// Called when a run on the data that is still open has its result.
  std::function<void()> on_result;

 private:
  void keep_snapshot();

  Session& session_;
  PooledTraining train_;
  Job<jobs::Score> score_snapshot_;
  jobs::TrainRequest request_;
  std::string command_line_;
  jobs::TrainProgress progress_;
  std::optional<std::string> snapshot_;
  ModelFile start_model_;
  DataFiles data_;
  Stopwatch stopwatch_;
};

}  // namespace lohmm::ui
