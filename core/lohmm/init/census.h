#pragma once

#include <optional>
#include <span>
#include <vector>

#include "data/dataset.h"

// What `initial_model` needs to know of the data: its predicates and their domains.

namespace lohmm::initial {

inline constexpr uint32_t missing = UINT32_MAX;

/// The atoms of one predicate, or those of all the rare ones.
struct Family {
  /// With a variable for each argument. That of the pool is a bare variable: its one "argument"
  /// is the whole atom.
  Term pattern{};
  double count = 0;
  std::vector<size_t> domains;  ///< By argument.
};

struct DistinctAtom {
  uint32_t family = missing;
  std::vector<uint32_t> outcomes;  ///< By argument: an index into its domain, or `missing`.
};

struct Census {
  std::vector<Family> families;            ///< Most frequent first, and the pool last.
  std::vector<std::vector<Term>> domains;  ///< Each with its most frequent values first.
  std::vector<DistinctAtom> atoms;
  std::vector<std::vector<uint32_t>> sequences;  ///< Of indices into `atoms`.
  std::vector<double> weights;                   ///< By sequence.
  size_t pooled_predicates = 0;
};

/// Arguments whose values overlap by half or more share a domain. With no `weights`, each
/// sequence counts once.
Census take_census(Terms& terms, std::span<const Atoms> sequences, size_t most_families,
                   std::span<const double> weights = {});

}  // namespace lohmm::initial
