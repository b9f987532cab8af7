#pragma once

#include <functional>
#include <span>
#include <vector>

#include "learn/hmm/shape.h"
#include "stats/race.h"

namespace lohmm::learn {

/// What a search for the best optimum may use.
struct Means {
  uint64_t seed = 1;
  size_t threads = 1;
  std::function<bool()> go_on;
  double effort = 1;  ///< Its work, as a share of the usual.
};

struct Fitted {
  std::vector<double> probabilities;
  Agreement agreement;
};

/// Races informed starts, and improves the best few by merging and splitting states. `weights` are
/// those of the channels' sequences; what weighs 0 is left out, but some atom must remain.
Fitted fit_hmm(const Channels& channels, const HmmShape& shape, std::span<const double> weights,
               const Means& means);

/// The expected counts of the parameters, with the same `weights`.
std::vector<double> hmm_counts(const Channels& channels, const HmmShape& shape,
                               std::span<const double> weights,
                               std::span<const double> probabilities);

}  // namespace lohmm::learn
