#pragma once

#include <bit>
#include <span>
#include <unordered_map>
#include <vector>

#include "logic/terms.h"

namespace lohmm {

/// Narrows down which of a predicate's many bodies may fit a state, by the symbols that they have
/// in their arguments and in the arguments of those.
class BodyIndex {
 public:
  enum class Fit : uint8_t {
    unifies,
    covers,  ///< The body matches every instance of the state.
  };

  BodyIndex(const Terms& terms, std::span<const Term> bodies);

  /// Calls `visit` with the place of each body that may fit, in ascending order.
  template <class Visit>
  void for_each_candidate(const Terms& terms, Term state, Fit fit, Visit visit) const {
    const std::vector<uint64_t> bits = candidates(terms, state, fit);
    for (size_t word = 0; word < bits.size(); ++word) {
      for (uint64_t rest = bits[word]; rest != 0; rest &= rest - 1) {
        visit(word * 64 + static_cast<size_t>(std::countr_zero(rest)));
      }
    }
  }

 private:
  /// Those of 64 neighbouring bodies that have something in common.
  struct Word {
    uint32_t index;
    uint64_t bits;
  };
  using Set = std::vector<Word>;

  /// An argument, or an argument of one.
  struct Position {
    Set fixed;  // the bodies that have no variable here
    std::unordered_map<uint64_t, Set> by_signature;
    std::vector<Position> inner;
  };

  static void add(const Terms& terms, Term part, uint32_t place, Position& position);
  static void narrow(const Terms& terms, Term part, Fit fit, const Position& position,
                     std::vector<uint64_t>& bits);
  std::vector<uint64_t> candidates(const Terms& terms, Term state, Fit fit) const;

  std::vector<uint64_t> all_;
  std::vector<Position> arguments_;
};

}  // namespace lohmm
