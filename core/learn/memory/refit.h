#pragma once

#include "learn/memory/odds.h"

namespace lohmm::learn {

/// One update of EM on a set's own transitions. In a small set most of what a rule predicts comes
/// by `otherwise`, so the rule above must serve its exceptions' rows too. `staying` has, by rule,
/// the counts of the rows that stay there. Returns the expected counts that reach `base`.
std::vector<double> refit(RuleSet& set, const std::vector<std::vector<Entry>>& staying,
                          std::span<const double> base);

}  // namespace lohmm::learn
