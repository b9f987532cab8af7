#pragma once

#include "learn/hidden/automaton.h"
#include "learn/hidden/strings.h"

// The passes over the data. Each splits its strings by their size alone, and adds up in order, so
// results do not depend on the number of threads.

namespace lohmm::learn {

/// What an E-step gathers.
enum class Gather : uint8_t {
  likelihood,
  counts,
  evidence,  ///< The counts, and all else in `Expectation`.
};

/// Symbols are told apart by their number's remainder, in this many classes.
constexpr uint32_t symbol_classes = 32;

struct Expectation {
  double loglik = 0;
  double work = 0;
  std::vector<float> counts;    ///< By edge.
  std::vector<float> backoffs;  ///< By state.
  /// By edge: the sum of its squared posteriors, twice what the likelihood would lose without it.
  std::vector<float> evidence;
  /// By edge, then class: the count with a symbol of that class coming next.
  std::vector<float> followers;
};

Expectation expect(const Automaton& automaton, const Strings& strings, Gather gather,
                   size_t threads);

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
