#pragma once

#include "jobs/search/search.h"
#include "session.h"
#include "widgets/stopwatch.h"

namespace lohmm::ui {

/// One structure search in the long worker, and the steps to its best model so far.
class Searching {
 public:
  explicit Searching(Session& session);

  /// Searches on the open data.
  void start(jobs::SearchRequest request, bool from_editor);
  /// Ends the worker at once, and keeps the steps that it has sent.
  void stop();
  /// Makes this step's model the session's found model.
  void select(size_t step);

  const Job<jobs::Search>& job() const {
    return search_;
  }
  const std::vector<jobs::SearchStep>& steps() const {
    return steps_;
  }
  /// The last step, until the user chooses another. There must be a step.
  size_t selected() const {
    return chosen_.value_or(steps_.size() - 1);
  }
  /// Whether the last search was not SAGEM.
  bool is_predictive() const {
    return is_predictive_;
  }
  /// Whether the data has been replaced since the search began.
  bool is_outdated() const;
  double seconds() const {
    return stopwatch_.seconds();
  }
  std::string status() const;
  /// Empty before the first search.
  const std::string& command_line() const {
    return command_line_;
  }

 private:
  void take(jobs::SearchProgress progress);
  void finish();

  Session& session_;
  Job<jobs::Search> search_;
  std::vector<jobs::SearchStep> steps_;
  std::optional<size_t> chosen_;
  std::string origin_;  ///< The file that the found model is named after.
  std::string command_line_;
  bool is_predictive_ = false;
  DataFiles data_;
  Stopwatch stopwatch_;
};

}  // namespace lohmm::ui
