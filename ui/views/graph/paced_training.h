#pragma once

#include "jobs/train/train.h"
#include "session.h"
#include "widgets/stopwatch.h"

namespace lohmm::ui {

/// Baum-Welch on the editor's model in short runs with pauses between, slow enough to watch.
class PacedTraining {
 public:
  explicit PacedTraining(Session& session);

  void start();
  /// The model so far becomes the trained one.
  void stop();
  /// Call it in each frame. The next run begins here, so training rests while it is out of view.
  void advance();

  bool running() const {
    return running_;
  }
  /// The model so far, as a file; empty before the first update and after the last.
  const std::string& text() const {
    return text_;
  }
  const std::optional<jobs::Failure>& failure() const {
    return train_.failure;
  }
  std::optional<double> loglik() const {
    return loglik_;
  }
  std::string status() const;

 private:
  void start_run(const std::string& model);
  void receive();
  void reset();

  Session& session_;
  Job<jobs::Train> train_;
  Stopwatch since_run_began_;
  ModelFile start_model_;
  size_t data_revision_ = 0;
  bool running_ = false;
  std::string text_;
  std::string ending_;
  size_t updates_ = 0;
  std::optional<double> loglik_;
};

}  // namespace lohmm::ui
