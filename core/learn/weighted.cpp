#include "learn/weighted.h"

namespace lohmm::learn {

Weighted::Weighted(std::span<const Atoms> all, std::span<const double> their_weights) {
  Interner<Term> seen;
  for (size_t index = 0; index < all.size(); ++index) {
    const double weight = their_weights.empty() ? 1 : their_weights[index];
    if (weight == 0) {
      continue;
    }
    const auto [id, is_new] = seen.intern(all[index]);
    if (is_new) {
      sequences.push_back(all[index]);
      weights.push_back(0);
      firsts.push_back(index);
    }
    weights[id] += weight;
  }
}

}  // namespace lohmm::learn
