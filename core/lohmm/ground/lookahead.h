#pragma once

#include <optional>
#include <span>
#include <unordered_map>

#include "lohmm/model.h"

namespace lohmm {

/// What is known of the next atom from a state's predicate and arguments alone. If every body of
/// `then/2` emits its first argument, then `then(ls, M)` shows `ls`. A silent transition to that
/// state need not be followed when another atom is observed.
class Lookahead {
 public:
  Lookahead(Terms& terms, const Model& model);

  /// A pattern for all atoms that can come next, made of the state's arguments and of variables in
  /// the scope `ahead`. None if no atom can.
  std::optional<Term> shown_by(Term state) const;
  /// Whether silent transitions alone may lead to `end`.
  bool may_end(Term state) const;

 private:
  struct Outlook {
    /// Variable 0 stands for anything, and variable i + 1 for the state's argument i.
    std::optional<Term> pattern;
    bool may_end = false;
  };

  /// A body, and what one of its transitions shows.
  struct Sighting {
    Term body;
    Term shown;
  };

  bool widen(const Model& model, std::span<const size_t> transitions);
  Term generalise(std::span<const Sighting> sightings, size_t depth);

  Terms& terms_;
  std::unordered_map<uint64_t, Outlook> outlooks_;  // by predicate
};

}  // namespace lohmm
