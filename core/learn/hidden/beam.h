#pragma once

#include "learn/hidden/automaton.h"

namespace lohmm::learn {

/// The forward pass over one string, which keeps only the likely states at each position. What it
/// drops makes the likelihood a little too low, never too high.
class Beam {
 public:
  struct Live {
    uint32_t state;
    float alpha;  ///< Those of one position sum to about 1.
  };

  /// A state is dropped if it has less than `width` of its position's probability.
  Beam(const Chances& chances, float width);

  /// Returns the log-likelihood.
  double forward(std::span<const uint32_t> string);

  /// The states before symbol `position`, or after the last.
  std::span<const Live> live(size_t position) const {
    return std::span(live_).subspan(starts_[position], starts_[position + 1] - starts_[position]);
  }
  /// The probability of being in `usual` before that symbol, or of backing off to it.
  float in_usual(size_t position) const {
    return in_usual_[position];
  }
  /// One over the probability of that symbol, given those before.
  float scale(size_t position) const {
    return scales_[position];
  }

  double work = 0;  ///< Of the forward passes so far.

 private:
  const Chances& chances_;
  float width_;
  std::vector<Live> live_;
  std::vector<size_t> starts_;
  std::vector<float> in_usual_;
  std::vector<float> scales_;
  std::vector<float> next_;        // by state; all 0 between positions
  std::vector<uint32_t> reached_;  // the states where it is not
};

}  // namespace lohmm::learn
