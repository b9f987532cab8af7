#pragma once

#include <functional>

namespace lohmm::jobs {

/// How a caller follows and stops a long job. Either function may be empty, and both are called
/// on the caller's thread only.
template <class Progress>
struct Monitor {
  /// Called at the start, at the end, and about ten times a second between.
  std::function<void(const Progress&)> report;
  /// Once it returns true, the job finishes with the best result so far.
  std::function<bool()> should_stop;
};

}  // namespace lohmm::jobs
