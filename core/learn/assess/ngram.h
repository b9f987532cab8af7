#pragma once

#include "data/dataset.h"
#include "learn/assess/scorecard.h"

namespace lohmm::learn {

/// The baseline: an interpolated Kneser-Ney n-gram with the discount 0.75, a part at a time. The
/// predicate depends on the `order` - 1 predicates before it, and the first argument on as many
/// earlier predicates with their first arguments. Each other argument depends on the one before.
Scorecard assess_ngram(Terms terms, size_t order, std::span<const Atoms> training,
                       std::span<const Atoms> test, bool with_end);

}  // namespace lohmm::learn
