#pragma once

#include <vector>

#include "logic/unify.h"
#include "lohmm/ground/rules.h"
#include "stats/random.h"

namespace lohmm {

/// Runs a model forwards.
class Sampler {
 public:
  enum class Outcome : uint8_t { finished, dead_end, too_long };

  struct Run {
    Outcome outcome = Outcome::finished;
    std::vector<Term> atoms;
    Term last_state{};
  };

  /// One transition of a run, with all that was decided on the way.
  struct TakenTransition {
    Term state{};
    size_t transition = 0;
    std::vector<Term> values;  ///< Of the transition's variables, bound or drawn, by index.
    Term head{};
    std::optional<Term> output;
  };

  Sampler(Terms& terms, const Model& model);

  /// `length` atoms in a model with no `end`, and otherwise at most that many. Each move is
  /// added to `trace`, if there is one. The run goes on from the ground state `from`.
  Run run(Random& random, size_t length, std::vector<TakenTransition>* trace = nullptr,
          Term from = known::start);

  /// A name that is in no list and has not been drawn before, such as ticket_7.
  Term new_value(const Domain& domain);

 private:
  TakenTransition move_by(const Rules::Rule& rule, Term state);
  Term draw_value(uint32_t selection, Random& random);
  size_t pick(Groups::Range range, Random& random) const;

  Terms& terms_;
  const Model& model_;
  Layout layout_;
  Rules rules_;
  bool must_end_;
  Bindings bindings_;
  std::vector<double> running_sums_;  // within each group
  size_t new_values_ = 0;
};

}  // namespace lohmm
