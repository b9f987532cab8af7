#pragma once

#include <cmath>

#include "learn/candidate.h"
#include "learn/hidden/expect.h"
#include "stats/random.h"

namespace lohmm::learn {

/// Searches automata with hidden states, in rounds of splitting, training, merging and pruning.
/// It must outlive the candidates that it offers.
class HiddenSearch {
 public:
  explicit HiddenSearch(const Setting& setting);

  /// Offers one more automaton, unless the budget runs out first.
  void round();
  /// The rounds since the last that gained.
  size_t idle_rounds() const {
    return idle_rounds_;
  }
  /// Whether every round so far has gained.
  bool is_climbing() const {
    return setbacks_ == 0;
  }
  /// The held-out log-likelihood that more rounds could reach, to judge by the last ones.
  double hope() const;

 private:
  /// An automaton that has just seen all the training strings.
  struct Trained {
    Automaton automaton;
    Expectation seen;
    double score = 0;
  };

  const Strings& batch(size_t events);
  void train(Automaton& automaton, size_t updates);
  Trained settle(Automaton automaton);
  size_t grow(Automaton& automaton);
  void simplify(Automaton& automaton, bool adds_edges);
  size_t most_edges(const Automaton& automaton) const;
  void offer(const Trained& trained);
  Written write(Automaton automaton, Fit fit);

  const Setting& setting_;
  Random random_;
  /// The training strings in 1, 2, 4, ... parts.
  std::vector<std::vector<Strings>> batches_;
  size_t batches_taken_ = 0;
  Strings heldout_;
  std::optional<Trained> current_;
  double best_score_ = -HUGE_VAL;
  size_t setbacks_ = 0;  // all rounds that gained nothing
  size_t idle_rounds_ = 0;
  std::vector<double> best_heldout_;  // after each round
};

}  // namespace lohmm::learn
