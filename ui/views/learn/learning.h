#pragma once

#include "views/learn/learn_form.h"
#include "widgets/stopwatch.h"

namespace lohmm::ui {

/// One run of ALLPAD in the long worker, with the sampling before it.
class Learning {
 public:
  Learning();

  void start(LearnPlan plan, const Limits& limits);
  /// Ends the worker, and keeps the last program that it sent. If it has sent none yet, the run
  /// goes on until the first, unless it is stopped again.
  void stop();

  bool running() const {
    return test_sampler_.running() || learner_.running();
  }
  bool finished() const {
    return finished_;
  }
  /// The result, or else the program so far.
  const std::optional<jobs::LpadLearnResult>& best() const {
    return best_;
  }
  /// It changes whenever `best` does.
  size_t revision() const {
    return revision_;
  }
  /// Its `best` is empty. The phase is 0 before the first report.
  const jobs::LpadLearnProgress& progress() const {
    return progress_;
  }
  const std::vector<Diagnostic>& problems() const {
    return problems_;
  }
  /// Of the held-out samples, under the learned program as it is written.
  const std::optional<jobs::LpadScoreResult>& learned_score() const {
    return learned_score_.result;
  }
  /// The same under the program that was sampled.
  const std::optional<jobs::LpadScoreResult>& generator_score() const {
    return generator_score_.result;
  }
  double seconds() const {
    return stopwatch_.seconds();
  }
  std::string status() const;
  std::string save_name() const;
  /// Empty before the first run.
  const std::string& command_line() const {
    return command_line_;
  }

 private:
  /// Returns whether there are any.
  bool take_samples(Job<jobs::LpadSample>& sampler, const std::string& file);
  void take_progress(jobs::LpadLearnProgress progress);
  void take_result();
  void keep(jobs::LpadLearnResult result);

  LearnPlan plan_;
  Limits limits_;
  Job<jobs::LpadSample> sampler_;
  Job<jobs::LpadSample> test_sampler_;
  Job<jobs::LpadLearn> learner_;
  Job<jobs::LpadScore> learned_score_;
  Job<jobs::LpadScore> generator_score_;
  jobs::LpadLearnProgress progress_{.phase = 0};
  std::optional<jobs::LpadLearnResult> best_;
  std::vector<Diagnostic> problems_;
  size_t revision_ = 0;
  bool stopping_ = false;
  bool finished_ = false;
  std::string command_line_;
  Stopwatch stopwatch_;
};

}  // namespace lohmm::ui
