#pragma once

#include <functional>
#include <vector>

#include "jobs/frame/loaded.h"
#include "lohmm/layout.h"
#include "stats/em.h"

// Internal: what a user should know about a training run that ended by itself.

namespace lohmm::jobs {

struct FinishedRun {
  const Inputs& inputs;
  const Layout& layout;
  const std::vector<double>& start;
  const EmProblem& problem;
  const EmOptions& options;
  const EmResult& result;
};

void remark_on_fall(const FinishedRun& run, bool has_own_smoothing,
                    std::vector<Diagnostic>& remarks);

/// EM treats states that are alike in the same way, so it can never tell them apart. Where two seem
/// to be, a few short runs from random starts show whether that has cost anything.
void warn_of_twins(const FinishedRun& run, const std::function<bool()>& should_stop,
                   std::vector<Diagnostic>& remarks);

}  // namespace lohmm::jobs
