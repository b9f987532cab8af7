#pragma once

#include <vector>

#include "lohmm/infer/lattice.h"

namespace lohmm {

/// How unexpected each atom of a sequence is: -log P(atom | the atoms before it).
class SurpriseMeter {
 public:
  SurpriseMeter(const Trellis& trellis, const Weights& weights)
      : trellis_(trellis), weights_(weights), lattice_(trellis, weights) {}

  /// One value for each atom, then one for finishing there, which is 0 in a model with no `end`.
  /// They add up to minus the log-likelihood. The list stops after an infinite value.
  std::vector<double> measure(size_t sequence);
  /// With the forward pass of the sequence last measured.
  const Lattice& lattice() const {
    return lattice_;
  }

 private:
  double log_mass(std::span<const uint32_t> chain, size_t layer) const;

  const Trellis& trellis_;
  const Weights& weights_;
  Lattice lattice_;
};

}  // namespace lohmm
