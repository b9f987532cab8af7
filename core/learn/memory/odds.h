#pragma once

#include <span>
#include <vector>

#include "learn/memory/tree.h"

namespace lohmm::learn {

struct Entry {
  uint32_t target;
  double weight;
};

/// The weight of `target` in entries that ascend by target; 0 if it is absent.
double weight_in(std::span<const Entry> entries, uint32_t target);

/// One rule's transitions: some targets by name, and `otherwise` for the rule above.
struct Odds {
  /// The fewest entries that come near `wanted`: each must gain `price` in the log-likelihood of
  /// so many `events`. `above` has the probability of each wanted target one level up, and what
  /// `wanted` leaves of 1 is spread as it is there.
  static Odds near(std::span<const Entry> wanted, std::span<const double> above, double events,
                   double price);

  void normalise();

  std::vector<Entry> entries;  ///< Ascending by target.
  double otherwise = 1;
};

/// A tree with its probabilities. Rule 0 has no entries: it is the distribution `base`.
struct RuleSet {
  double probability(uint32_t rule, uint32_t target, std::span<const double> base) const;
  /// Without those of rule 0.
  size_t transitions() const;

  Tree tree;
  std::vector<Odds> odds;       ///< By rule.
  std::vector<uint32_t> stays;  ///< By row, until the rule set is put away.
};

}  // namespace lohmm::learn
