#pragma once

#include <span>

#include "data/dataset.h"

namespace lohmm {

/// The weight for an atom that a model of this data cannot emit. It is as though the predicate and
/// each argument were rarer than anything in the data.
double unseen_weight(const Terms& terms, std::span<const Atoms> sequences,
                     std::span<const double> weights);

}  // namespace lohmm
