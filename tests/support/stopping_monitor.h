#pragma once

#include <memory>
#include <vector>

#include "jobs/search/search.h"

namespace lohmm::testing {

/// Collects a search's reported steps in `steps`, and stops it once it has asked `patience` times.
inline jobs::Monitor<jobs::SearchProgress> stopping_monitor(size_t patience,
                                                            std::vector<jobs::SearchStep>& steps) {
  jobs::Monitor<jobs::SearchProgress> monitor;
  monitor.report = [&steps](const jobs::SearchProgress& progress) {
    steps.resize(progress.first_step);
    steps.insert(steps.end(), progress.steps.begin(), progress.steps.end());
  };
  monitor.should_stop = [patience, asked = std::make_shared<size_t>(0)] {
    return ++*asked > patience;
  };
  return monitor;
}

}  // namespace lohmm::testing
