#pragma once

#include <vector>

#include "learn/cluster/mixture.h"
#include "learn/cluster/model_family.h"

namespace lohmm::learn {

/// Each sequence as the few parameters that it is expected to use under the pooled model. For a
/// chain that says all about it, and for hidden states it is a good start. A mixture of profiles
/// needs no pass over the atoms, so many starts can be tried.
class Profiles final : public Component {
 public:
  struct Use {
    uint32_t parameter;
    double count;
  };

  Profiles(const ModelFamily& family, std::span<const double> weights);

  const Groups& groups() const override {
    return family_.groups();
  }
  std::vector<Groups::Range> tied() const override {
    return family_.tied();
  }
  std::unique_ptr<Scorer> scorer() const override;

  struct Partitions {
    size_t starts = 0;
    std::vector<Memberships> best;  ///< A few ways to share out the weights, from the best down.
  };

  Partitions partitions(size_t clusters, size_t most, const Means& means) const;

 private:
  void reseed(const Mixture& mixture, size_t cluster, std::vector<double>& probabilities,
              Random& random) const;

  const ModelFamily& family_;
  std::span<const double> weights_;
  std::vector<std::vector<Use>> uses_;  // by sequence
  std::vector<double> mean_;            // by parameter
  std::vector<double> running_weights_;
  double work_ = 0;  // of one cluster in one update
};

}  // namespace lohmm::learn
