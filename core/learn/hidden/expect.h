#pragma once

#include "learn/hidden/automaton.h"
#include "learn/hidden/strings.h"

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

}  // namespace lohmm::learn
