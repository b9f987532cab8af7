#include "lohmm/ground/body_index.h"

#include <algorithm>

namespace lohmm {

BodyIndex::BodyIndex(const Terms& terms, std::span<const Term> bodies)
    : all_((bodies.size() + 63) / 64), arguments_(terms.arity(bodies.front())) {
  for (uint32_t place = 0; place < bodies.size(); ++place) {
    all_[place / 64] |= uint64_t{1} << (place % 64);
    for (size_t index = 0; index < arguments_.size(); ++index) {
      const Term argument = terms.argument(bodies[place], index);
      Position& position = arguments_[index];
      add(terms, argument, place, position);
      position.inner.resize(std::max(position.inner.size(), terms.arity(argument)));
      for (size_t inner = 0; inner < terms.arity(argument); ++inner) {
        add(terms, terms.argument(argument, inner), place, position.inner[inner]);
      }
    }
  }
}

void BodyIndex::add(const Terms& terms, Term part, uint32_t place, Position& position) {
  if (terms.is_variable(part)) {
    return;
  }
  for (Set* set : {&position.fixed, &position.by_signature[terms.signature(part)]}) {
    if (set->empty() || set->back().index != place / 64) {
      set->push_back({place / 64, 0});
    }
    set->back().bits |= uint64_t{1} << (place % 64);
  }
}

/// Takes out the bodies that have a symbol here, and not that of `part`.
void BodyIndex::narrow(const Terms& terms, Term part, Fit fit, const Position& position,
                       std::vector<uint64_t>& bits) {
  if (position.fixed.empty() || (terms.is_variable(part) && fit == Fit::unifies)) {
    return;
  }
  const auto found = position.by_signature.find(terms.signature(part));
  const auto agreeing =
      found == position.by_signature.end() ? std::span<const Word>() : found->second;
  size_t next = 0;
  for (const Word word : position.fixed) {
    const bool has_some = next < agreeing.size() && agreeing[next].index == word.index;
    bits[word.index] &= ~word.bits | (has_some ? agreeing[next++].bits : 0);
  }
}

std::vector<uint64_t> BodyIndex::candidates(const Terms& terms, Term state, Fit fit) const {
  std::vector<uint64_t> bits = all_;
  for (size_t index = 0; index < arguments_.size(); ++index) {
    const Term argument = terms.argument(state, index);
    const Position& position = arguments_[index];
    narrow(terms, argument, fit, position, bits);
    for (size_t inner = 0; inner < std::min(terms.arity(argument), position.inner.size());
         ++inner) {
      narrow(terms, terms.argument(argument, inner), fit, position.inner[inner], bits);
    }
  }
  return bits;
}

}  // namespace lohmm
