#include "learn/memory/refit.h"

#include <algorithm>

namespace lohmm::learn {

std::vector<double> refit(RuleSet& set, const std::vector<std::vector<Entry>>& staying,
                          std::span<const double> base) {
  constexpr double prior_count = 0.5;
  std::vector<double> at_base(base.size());
  std::vector<Odds> counts = set.odds;
  for (Odds& own : counts) {
    own.otherwise = prior_count;
    for (Entry& entry : own.entries) {
      entry.weight = prior_count;
    }
  }
  for (uint32_t first = 0; first < staying.size(); ++first) {
    for (const auto [target, count] : staying[first]) {
      double passing = count;
      for (uint32_t rule = first; rule != 0; rule = set.tree.rules[rule].parent) {
        const double taken = passing * weight_in(set.odds[rule].entries, target) /
                             set.probability(rule, target, base);
        for (Entry& entry : counts[rule].entries) {
          entry.weight += entry.target == target ? taken : 0;
        }
        passing = std::max(passing - taken, 0.0);
        counts[rule].otherwise += passing;
      }
      at_base[target] += passing;
    }
  }
  for (Odds& own : counts) {
    own.normalise();
  }
  set.odds = std::move(counts);
  return at_base;
}

}  // namespace lohmm::learn
