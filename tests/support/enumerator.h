#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "data/dataset.h"
#include "lohmm/layout.h"

namespace lohmm::testing {

/// The meaning of a model with closed domains, taken literally: every draw tries every value, and
/// every state is ground. The engine is held against this.
class Enumerator {
 public:
  struct Move {
    Term source;
    Term head;
    Term output;  ///< [] if there is none.
    double probability;
    std::vector<size_t> parameters;  ///< Of each transition on the way, and of each draw.
  };

  struct Answers {
    double likelihood = 0;
    double best_states = 0;       ///< The probability of the best path of states and atoms.
    double best_transitions = 0;  ///< And of transitions too.
    std::vector<double> counts;   ///< By parameter.
    std::vector<std::map<Term, double>> posteriors;
    size_t first_failure = 0;  ///< The first step that no run survives, if the likelihood is 0.
  };

  Enumerator(Terms& terms, const Model& model)
      : terms_(terms),
        model_(model),
        layout_(terms, model),
        probabilities_(layout_.probabilities(model)) {}

  const std::vector<Move>& moves_from(Term state);
  /// With `is_prefix`, the run need not finish.
  Answers answer(Atoms atoms, bool is_prefix = false);
  /// The probability of the run through these states, emitting these ground atoms.
  double path_probability(std::span<const Term> states, Atoms atoms);

 private:
  /// The body that applies, or the one that takes over from `giving_way`.
  std::optional<Term> body_for(Term state, std::optional<Term> giving_way);
  void add_routes(const Move& so_far, std::optional<Term> body, std::vector<Move>& moves);
  std::vector<Move> moves_at(Term state, Atoms atoms, size_t step, bool is_prefix);

  Terms& terms_;
  const Model& model_;
  Layout layout_;
  std::vector<double> probabilities_;
  std::map<Term, std::vector<Move>> moves_;
};

}  // namespace lohmm::testing
