#pragma once

#include <span>
#include <vector>

#include "learn/cluster/family.h"

namespace lohmm::learn {

/// By cluster and sequence.
using Memberships = std::vector<std::vector<double>>;

/// Turns log(share x likelihood) into the probability of each cluster given each sequence, and
/// returns each sequence's log-likelihood. An impossible one gets zeros.
std::vector<double> to_memberships(Memberships& log_joint);

/// Each sequence comes from one of several copies of a component. The probabilities lie in one
/// vector: the clusters' shares, and then those of each copy.
class Mixture {
 public:
  Mixture(const Component& component, std::span<const double> weights, size_t clusters);

  const Groups& groups() const {
    return groups_;
  }
  size_t clusters() const {
    return clusters_;
  }
  template <class Number>
  std::span<Number> part(std::span<Number> all, size_t cluster) const {
    return all.subspan(clusters_ + cluster * size_, size_);
  }

  EStep expectation() const;
  double overfit(std::span<const double> probabilities) const;
  /// Each sequence's weight, shared among the clusters.
  Memberships shared_weights(std::span<const double> probabilities) const;

 private:
  double share_out(Scorer& scorer, std::span<const double> probabilities,
                   Memberships& shared) const;

  const Component& component_;
  std::span<const double> weights_;
  size_t clusters_;
  size_t size_;  // of one copy
  Groups groups_;
};

}  // namespace lohmm::learn
