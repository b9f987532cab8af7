#pragma once

#include <vector>

#include "lohmm/model.h"
#include "stats/random.h"

// From weights to the probabilities of one group.

namespace lohmm::initial {

/// Short decimals in proportion to `weights`, each above 0, that sum to 1.
std::vector<Parameter> round_to_distribution(const std::vector<double>& weights);

/// In proportion to `weights`, and followed by `frozen`, which the others make room for.
std::vector<Parameter> with_frozen(const std::vector<double>& weights, std::vector<double> frozen);

/// A factor that makes hidden values differ even where the data suggests no difference.
double noise(size_t hidden_values, Random& random);

}  // namespace lohmm::initial
