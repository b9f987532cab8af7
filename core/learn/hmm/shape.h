#pragma once

#include <vector>

#include "learn/hmm/channels.h"
#include "stats/groups.h"

namespace lohmm::learn {

struct HmmOptions {
  size_t states = 1;
  bool end = false;
  bool left_to_right = false;  ///< No state leads to an earlier one.
};

/// Where the probabilities of an HMM lie in one vector: the row of first states, a row of moves
/// for each state, and then each state's emissions. With `end`, that is the last of each row.
struct HmmShape : HmmOptions {
  static constexpr double move_pseudocount = 0.01;

  HmmShape(const Channels& channels, const HmmOptions& options);

  size_t columns() const {
    return states + (end ? 1 : 0);
  }
  size_t move(size_t from, size_t to) const {
    return (from + 1) * columns() + to;
  }
  size_t emission(size_t state, size_t outcome) const {
    return (states + 1) * columns() + state * outcomes + outcome;
  }
  /// The M-step.
  std::vector<double> probabilities_of(const std::vector<double>& counts) const;

  size_t outcomes;
  double emission_pseudocount = 0;
  Groups groups;  ///< With those pseudocounts as weights.
};

}  // namespace lohmm::learn
