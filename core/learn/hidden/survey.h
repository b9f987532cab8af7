#pragma once

#include "learn/hidden/automaton.h"
#include "learn/hidden/strings.h"

namespace lohmm::learn {

/// What would come of changes that EM cannot make, by their effect at one position at a time.
struct Survey {
  /// By pair of states, the lower first: the log-likelihood lost if they were one. After Petrov,
  /// Barrett, Thibaux and Klein (2006).
  std::vector<double> merge_losses;
  /// By symbol, source and target: the likelihood's first derivative by an edge's probability,
  /// and minus its second. Empty if there are too many.
  std::vector<float> slopes;
  std::vector<float> curvatures;
  std::vector<double> visits;  ///< By state.
  double work = 0;
};

Survey survey(const Automaton& automaton, const Strings& strings, size_t threads);

}  // namespace lohmm::learn
