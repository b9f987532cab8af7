#pragma once

#include <optional>
#include <span>
#include <vector>

#include "logic/unify.h"
#include "lohmm/ground/pending.h"
#include "lohmm/ground/rules.h"

namespace lohmm {

/// A pending draw and what became of it: a ground term, or a variable if it is still pending.
struct Drawn {
  uint32_t type;
  Term value;
};

/// One way to leave a state by one transition. Each of its variables is the value of one draw.
struct Move {
  uint32_t transition = 0;
  Term source{};
  Term head{};
  Term output{};             ///< [] if there is none.
  std::vector<Drawn> draws;  ///< The source's, then the transition's.
  bool joins_previous = false;
  bool is_silent = false;  ///< The run goes on from the head, towards the same observation.
  /// After `otherwise`, the body that takes over. The head is then the source.
  const Rules::Branch* fallback = nullptr;
  /// Of a move that stands for whole routes through silent transitions: the product that weighs
  /// their transitions, and the draws that `draws` leaves out.
  std::optional<uint32_t> routes;
};

/// Finds the moves that agree with an observation. Pending draws are settled by unification, and
/// a domain is enumerated only where a hidden value decides which body applies.
class MoveFinder {
 public:
  MoveFinder(Terms& terms, const Rules& rules, PendingTypes& types, size_t max_moves);

  struct Query {
    /// Variable i of the state scope is its draw of type `pending[i]`.
    Term state{};
    std::span<const uint32_t> pending;
    /// In its own scope. With none, the moves are those that leave `start` or may lead to `end`.
    std::optional<Term> observation;
    /// The body to use, after `otherwise`.
    const Rules::Branch* branch = nullptr;
    /// A variable of the observation. A move that settles it has [] for its states, and as its
    /// output the value or an open draw. Of the whole observation, the predicate is enough.
    std::optional<Term> asked;
  };

  /// Moves of one transition. A silent one may turn out not to lead to the observation.
  std::vector<Move> find(const Query& query);

 private:
  /// What a rival body asks of the draws that are still pending, if it is to match.
  struct Demand {
    bool is_possible = true;
    std::optional<size_t> draw;  // none if it asks nothing
    std::optional<Term> value;   // none if it asks for a pattern, or for two draws to be equal
  };

  void try_rule(const Rules::Rule& rule);
  void settle();
  void enumerate_tied(Term tied);
  Demand demand_of(Term rival);
  void avoid_rivals(size_t first);
  std::optional<uint32_t> split_off(const Demand& demand, size_t rival);
  bool spell_out(Term pattern);
  void emit();

  Terms& terms_;
  const Rules& rules_;
  PendingTypes& types_;
  size_t max_moves_;
  Bindings bindings_;
  Query query_;
  std::vector<const Rules::Branch*> candidates_;
  const Rules::Branch* branch_ = nullptr;
  const Rules::Rule* rule_ = nullptr;
  std::vector<Drawn> draws_;  // with their variables as values
  std::vector<Move> moves_;
};

}  // namespace lohmm
