#pragma once

#include <vector>

#include "learn/cluster/profiles.h"

namespace lohmm::learn {

/// From the largest cluster down.
struct Clustering {
  std::vector<double> shares;
  std::vector<Model> models;
  Agreement agreement;
  double overfit = 0;  ///< See `Groups::overfit`.
};

/// Starts a mixture of `family` from the best partitions of each view, and races them.
Clustering find_clusters(Terms& terms, const Family& family, std::span<const Profiles> views,
                         std::span<const double> weights, size_t clusters, const Means& means);

/// One model that chooses a cluster at the start. The states of cluster 2 end in _c2.
Model joined_model(Terms& terms, const Clustering& clustering);

}  // namespace lohmm::learn
