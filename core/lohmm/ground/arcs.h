#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "lohmm/ground/ground.h"
#include "lohmm/ground/router.h"

namespace lohmm {

/// A move in numbers: an edge before its states are placed in layers.
struct Arc {
  uint32_t target;   ///< A state.
  uint32_t product;  ///< Of the slots that do not depend on a register.
  uint32_t factor;   ///< The draws that do.
  Trellis::Detail detail;
};

/// The arcs out of each state for each observation, found once.
class Arcs {
 public:
  /// These stand for the observation in a sequence's first and last step.
  static constexpr Term opening{UINT32_MAX};
  static constexpr Term closing{UINT32_MAX - 1};

  Arcs(Terms& terms, const Model& model, const Layout& layout, const Rules& rules, Lifter& lifter,
       const GroundingOptions& options, Trellis& trellis);

  /// Valid until the next call.
  std::span<const Arc> from(uint32_t state, Term observation);

  /// The registers that a factor's draws use.
  Lifter::RegisterSet registers_of(uint32_t factor);
  uint32_t draws_in(uint32_t factor) const {
    return static_cast<uint32_t>(factors_[factor].size() / 2);
  }
  /// The slot of one of a factor's draws with these values in the registers. Past its last draw,
  /// a slot that weighs 1.
  uint32_t bind(uint32_t factor, size_t draw, const Lifter::Registers& registers);

  PendingTypes& types() {
    return types_;
  }
  size_t count() const {
    return arcs_.size();
  }
  size_t bytes() const;

 private:
  std::vector<Move> moves_from(uint32_t state, Term observation);
  Move without_transition(uint32_t state, Term head, Term output);
  bool is_unseen(Term observation);
  Arc arc_of(const Move& move, size_t source_draws);
  Term renumbered(Term term);
  Trellis::Detail detail_of(const Move& move, size_t source_draws,
                            const std::vector<uint32_t>& summed_out);
  uint32_t product_of_slots();

  Terms& terms_;
  const Layout& layout_;
  const Rules& rules_;
  Lifter& lifter_;
  const GroundingOptions& options_;
  Trellis& trellis_;
  bool must_end_;
  PendingTypes types_;
  Router router_;
  std::vector<Term> outputs_;  // the distinct ones, if the model allows for unseen atoms
  std::unordered_map<Term, bool> is_unseen_;
  Interner<uint32_t> asked_;  // state, observation
  std::vector<size_t> starts_{0};
  std::vector<Arc> arcs_;
  std::optional<uint32_t> one_;
  Interner<uint32_t> factors_;  // selection, value, selection, value, ...
  std::vector<Term> order_;     // the variables of the move at hand, by their new numbers
  std::vector<uint32_t> slots_;
  Rewriter rewriter_;
};

}  // namespace lohmm
