#pragma once

#include "data/dataset.h"
#include "learn/assess/scorecard.h"
#include "lohmm/ground/limits.h"
#include "lohmm/model.h"

namespace lohmm::learn {

struct AssessOptions {
  bool ranks = true;  ///< Without, only the whole's loss and predictions are filled in.
  size_t threads = 1;
  GroundingLimits limits;
};

/// Predicts each atom from those before it, and the end too if the model has `end`. The loss is
/// infinite if a sequence is impossible.
Scorecard assess_model(const Terms& terms, const Model& model, std::span<const Atoms> sequences,
                       const AssessOptions& options);

}  // namespace lohmm::learn
