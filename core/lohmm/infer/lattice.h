#pragma once

#include <span>
#include <vector>

#include "lohmm/infer/weights.h"
#include "stats/log_number.h"

namespace lohmm {

/// The forward and backward passes over one sequence, edge by edge and in logarithms: slow, but
/// safe from underflow. Layer 0 is `start`, and step t leads from layer t to layer t + 1. Each
/// layer's forward values are scaled to sum to 1.
class Lattice {
 public:
  Lattice(const Trellis& trellis, const Weights& weights) : trellis_(trellis), weights_(weights) {}

  /// The log-likelihood, or minus infinity.
  double forward(std::span<const uint32_t> chain);
  /// After a forward pass that succeeded. Adds the expected counts of `copies` such sequences.
  void backward(double copies, Tally& tally) const;

  /// After a forward pass that succeeded: the probability of each node, given the whole sequence.
  std::vector<std::vector<double>> posteriors() const;

  /// The steps that the last forward pass got through.
  size_t steps_taken() const {
    return scales_.size();
  }
  std::span<const LogNumber> forward_values(size_t layer) const {
    return std::span(alphas_).subspan(starts_[layer], starts_[layer + 1] - starts_[layer]);
  }
  /// What the forward values after step t were divided by.
  LogNumber scale(size_t step) const {
    return scales_[step];
  }

 private:
  LogNumber weight_of(Trellis::BoundStep bound, const Trellis::Edge& edge) const;

  const Trellis& trellis_;
  const Weights& weights_;
  std::span<const uint32_t> chain_;
  std::vector<LogNumber> alphas_;
  std::vector<size_t> starts_;  // by layer
  std::vector<LogNumber> scales_;
};

}  // namespace lohmm
