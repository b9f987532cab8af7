#pragma once

#include <vector>

#include "learn/hmm/shape.h"
#include "stats/random.h"

namespace lohmm::learn {

/// EM gets stuck with two states where one would do, and one where two are needed. So each of
/// these `count` new starts merges two similar states and splits a mixed one (after Ueda et al.
/// 2000). `counts` are the expected counts at the optimum to be left.
std::vector<std::vector<double>> regrouped(const Channels& channels, const HmmShape& shape,
                                           const std::vector<double>& counts, size_t count,
                                           Random& random);

}  // namespace lohmm::learn
