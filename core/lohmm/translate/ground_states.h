#pragma once

#include <queue>
#include <unordered_set>

#include "logic/unify.h"
#include "lohmm/ground/rules.h"

namespace lohmm {

/// Visits the ground states that a run can reach with a probability above 0. The most deeply
/// nested come first, so that states that keep growing show early.
class GroundStates {
 public:
  struct Successor {
    Term head{};
    std::optional<Term> output;
    double probability = 0;
  };

  GroundStates(Terms& terms, const Model& model);

  /// A state that has been found and not yet taken; `start` at first.
  std::optional<Term> take();
  /// The distinct moves out of `state`, whose heads are then found. Each combination of drawn
  /// values costs 1 of `budget`, and where that reaches 0 the list may be incomplete.
  std::vector<Successor> moves_from(Term state, size_t& budget);
  /// A lower bound on their number, which enumerates nothing.
  double fewest_moves_from(Term state);

  /// Without `start` and `end`.
  size_t found() const {
    return found_.size();
  }
  /// A state that is nested far deeper than anything that the model writes, if one was found.
  std::optional<Term> runaway() const {
    return runaway_;
  }
  size_t depth_limit() const {
    return depth_limit_;
  }
  /// An open domain or an identifier that was drawn from, by preference one that lists no values.
  /// One value stood for all unlisted ones.
  const Domain* endless_domain() const {
    return endless_domain_;
  }

 private:
  struct Value {
    Term term{};
    double probability = 0;
  };

  template <class Visit>
  void for_each_rule(Term state, Visit visit);
  Successor instance(const Rules::Rule& rule, double probability, std::span<const size_t> choices);
  bool advance(const Rules::Rule& rule, std::span<size_t> choices) const;
  size_t depth(Term term);
  void find(Term state);

  Terms& terms_;
  const Model& model_;
  Layout layout_;
  Rules rules_;
  Bindings bindings_;
  std::vector<std::vector<Value>> values_;  // by selection: those that can be drawn
  Term unlisted_;
  std::vector<uint32_t> depths_;  // by term
  size_t depth_limit_ = 0;
  std::unordered_set<Term> found_;
  std::priority_queue<std::pair<size_t, int64_t>> waiting_;  // depth, and the term's number negated
  std::optional<Term> runaway_;
  const Domain* endless_domain_ = nullptr;
};

}  // namespace lohmm
