#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "logic/terms.h"
#include "logic/traverse.h"

namespace lohmm {

/// A substitution that grows by unification and shrinks by backtracking.
class Bindings {
 public:
  explicit Bindings(Terms& terms) : terms_(terms) {}

  /// With the occurs check. Of two free variables, the one from `left` is bound. A failure may
  /// leave some bindings behind: undo them.
  bool unify(Term left, Term right);
  /// Binds variables of `pattern` alone, and treats those of `target` as constants. The two must
  /// share no variable.
  bool match(Term pattern, Term target);

  /// Follows bindings until a free variable or a term that is no variable.
  Term resolve(Term term) const;
  /// `term` with every bound variable replaced, at any depth.
  Term apply(Term term);

  size_t mark() const {
    return trail_.size();
  }
  void undo(size_t mark);

 private:
  static constexpr Term unbound{UINT32_MAX};

  Term value_of(Term variable) const;
  void bind(Term variable, Term value);
  bool occurs(Term variable, Term term) const;
  bool pair_arguments(Term left, Term right);

  Terms& terms_;
  std::vector<Term> values_;  // by variable index
  std::vector<uint32_t> trail_;
  std::vector<std::pair<Term, Term>> waiting_;
  Rewriter rewriter_;
};

/// The distinct variables of `term`, in order of first appearance.
std::vector<Term> variables_of(const Terms& terms, Term term);

/// The most general atom with the same predicate: cd(_) for cd(src).
Term skeleton_of(Terms& terms, Term atom);

/// A quick look at the top arguments, which tells most pairs that do not unify.
bool may_unify(const Terms& terms, Term left, Term right);

/// Numbers the variables from 0 in order of first appearance, so variants become equal.
Term canonical(Terms& terms, Term term);

/// Whether `specific` is an instance of `general`. Each has its own variables.
bool subsumes(Terms& terms, Term general, Term specific);

/// The most general common instance, in canonical form. Each has its own variables.
std::optional<Term> greatest_lower_bound(Terms& terms, Term left, Term right);

}  // namespace lohmm
