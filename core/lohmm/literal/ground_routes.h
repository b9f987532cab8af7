#pragma once

#include <optional>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "logic/unify.h"
#include "lohmm/ground/rules.h"
#include "stats/log_number.h"

namespace lohmm::literal {

/// A ground state. Only values that no list could hold stay open: an identifier, or an unlisted
/// value of an open domain, is a variable in the state scope until an observation shows it.
struct State {
  Term atom{};
  std::vector<uint32_t> unseen;  ///< The selection that each such variable was drawn from.

  bool operator<(const State& other) const {
    return std::tie(atom, unseen) < std::tie(other.atom, other.unseen);
  }
};

/// The probability of a drawn value, which is a variable if it is still unseen.
struct Factor {
  uint32_t selection = 0;
  Term value{};
  double probability = 0;
};

/// A move to the next atom: one route, with one value for each of its draws.
struct GroundRoute {
  /// Silent transitions, then the last. Empty where a run that has ended stays in `end`.
  std::vector<size_t> route;
  Term abstract_head{};  ///< With the body's values filled in, but not yet the draws.
  std::vector<Factor> draws;
  State target;
  Term output{};  ///< [] if there is none.
  LogNumber probability;
};

/// Spells out the moves from a state that agree with an observation.
class GroundRouteFinder {
 public:
  GroundRouteFinder(Terms& terms, const Model& model);

  /// With no `observation`, the moves out of `start` or to a silent `end`. None if
  /// that means trying more than `limit`.
  std::optional<std::vector<GroundRoute>> find(const State& state, std::optional<Term> observation,
                                               size_t limit);

 private:
  /// A move by one rule.
  struct Stage {
    GroundRoute move;
    const Rules::Rule* rule;
  };

  void follow(const GroundRoute& so_far, const Rules::Branch* fallback,
              std::optional<Term> observation, std::vector<GroundRoute>& moves);
  void try_rule(const Rules::Rule& rule, std::optional<Term> observation);
  void draw_from(const Rules::Rule& rule, size_t done);
  void draw_as(const Rules::Rule& rule, size_t done, double probability);
  void finish(const Rules::Rule& rule);
  const Domain& domain_of(uint32_t selection) const;
  std::optional<size_t> place_of(uint32_t selection, Term value) const;

  Terms& terms_;
  const Model& model_;
  Layout layout_;
  Rules rules_;
  Bindings bindings_;
  std::vector<double> probabilities_;
  std::vector<std::unordered_map<Term, size_t>> places_;  // of the values, by domain
  std::vector<Layout::PlacedDraw> unseen_;                // the state's, then the rule's
  GroundRoute partial_;
  Term state_{};
  std::vector<Stage> found_;
  size_t tries_left_ = 0;
};

}  // namespace lohmm::literal
