#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "logic/unify.h"
#include "lohmm/ground/body_index.h"
#include "lohmm/layout.h"

namespace lohmm {

/// Terms that meet in one unification take their variables from different scopes.
enum class Scope : uint8_t { state, transition, observation, rival, ahead };

Term scoped_variable(Terms& terms, Scope scope, size_t number);
/// The number within its scope.
uint32_t variable_number(const Terms& terms, Term scoped);
/// Moves a term whose variables are numbered from 0 into `scope`.
Term into_scope(Terms& terms, Term term, Scope scope);

/// A model's transitions, indexed for finding those that apply to a state.
class Rules {
 public:
  struct Rule {
    uint32_t transition = 0;
    Term head{};
    std::optional<Term> output;
    std::vector<Layout::PlacedDraw> draws;
    bool is_silent = false;
    bool backs_off = false;
    /// Every atom that can be emitted next by way of this rule is an instance of this. None if no
    /// atom can. What it leaves open is a variable in the scope `ahead`.
    std::optional<Term> shown;
    /// It emits nothing, and leaves `start` or may lead to `end` without an atom.
    bool needs_no_atom = false;
  };

  /// A body and its rules, all in the transition scope.
  struct Branch {
    size_t body_index = 0;
    Term body{};
    std::vector<Rule> rules;
    std::vector<Term> shown;  ///< The distinct ones of its rules.
    /// The bodies that take precedence where they match, in the rival scope.
    std::span<const Term> rivals;
    /// Where `otherwise` leads: the first later body that is more general.
    const Branch* fallback = nullptr;
  };

  Rules(Terms& terms, const Model& model, const Layout& layout);
  Rules(const Rules&) = delete;
  Rules& operator=(const Rules&) = delete;

  /// Those with `state`'s predicate. The first that matches a ground state is the one that applies.
  std::span<const Branch> branches_for(Term state) const;
  /// Those of them that may fit the state, in the same order.
  void candidates_for(Term state, BodyIndex::Fit fit, std::vector<const Branch*>& candidates) const;
  /// The one that applies to a state whose variables match nothing but variables, or null. Its
  /// body is left matched in `bindings`, which loses all earlier bindings. After `otherwise`,
  /// `fallback` is the one.
  const Branch* match(Term state, Bindings& bindings, const Branch* fallback = nullptr) const;

  /// `state` with [] for each argument that no body tests and no output ever shows. States that
  /// differ only there behave alike.
  Term without_unread(Term state) const;

 private:
  struct Family {
    std::vector<Branch> branches;
    std::vector<std::vector<Term>> rival_lists;  // what the branches' `rivals` point into
    std::optional<BodyIndex> index;              // if there are many branches
    std::vector<bool> is_read;                   // by argument
  };

  void order_by_specificity(Family& family);
  void keep_written_order(Family& family);
  void link_and_index(Family& family);
  void find_read_arguments();
  bool reads(const Branch& branch, size_t argument) const;
  bool is_read(Term state, size_t argument) const;

  Terms& terms_;
  std::unordered_map<uint64_t, Family> families_;  // by predicate
};

}  // namespace lohmm
