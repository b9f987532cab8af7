#pragma once

#include "jobs/frame/loaded.h"
#include "jobs/model/assess.h"

// Internal: the figures that `assess` and `search` both report.

namespace lohmm::jobs {

Accuracy accuracy_of(const Inputs& inputs, const Model& model, std::span<const Atoms> sequences,
                     size_t threads);

std::vector<Accuracy> baselines_for(const Terms& terms, std::span<const Atoms> training,
                                    std::span<const Atoms> test, bool with_end, size_t threads);

}  // namespace lohmm::jobs
