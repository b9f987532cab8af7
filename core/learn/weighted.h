#pragma once

#include <span>
#include <vector>

#include "data/dataset.h"

namespace lohmm::learn {

/// Distinct sequences in order of first sight, each with the total weight of its copies. So a
/// weight of 3 and three copies are the same data.
struct Weighted {
  /// With no weights, each counts once.
  explicit Weighted(std::span<const Atoms> all, std::span<const double> their_weights = {});

  std::vector<Atoms> sequences;
  std::vector<double> weights;
  std::vector<size_t> firsts;  ///< Where each first stands in `all`.
};

}  // namespace lohmm::learn
