#pragma once

#include "learn/memory/odds.h"
#include "learn/memory/recall.h"
#include "learn/memory/tuner.h"
#include "stats/random.h"

namespace lohmm::learn {

/// A recall that has proved its worth.
struct Way {
  Recall recall;
  std::vector<Recalled> rows;
  double gain = 0;  ///< In log-likelihood.
};

/// Rules that choose how a part gets its value. Target 0 is the forest, and i + 1 is way i.
struct Gate {
  Tuner::Mix mix(size_t row) const;

  std::vector<const Way*> ways;  ///< With none, there is no gate.
  RuleSet set;
  std::vector<double> base;  ///< Rule 0's chances, by target.
};

/// Learns gates from how well a forest predicted rows that it had not seen.
class GateLearner {
 public:
  /// `by_rules` has those probabilities by row. Only `rows` are learned from.
  GateLearner(const Table& table, std::span<const float> by_rules, std::span<const uint32_t> rows)
      : table_(table), by_rules_(by_rules), rows_(rows) {}

  /// Adds the recall that gains most to `ways`, for as long as one gains `least_share` of the loss.
  /// `tree` is the gate of the ways so far.
  void add_ways(const Corpus& corpus, const std::vector<Recall>& recalls, double least_share,
                const Tree& tree, std::vector<Way>& ways);
  Tree grow(const std::vector<Way>& ways, Random& random);
  /// With the ways and the rules that gain `price` for each transition.
  Gate fit(const std::vector<Way>& ways, const Tree& tree, double price);

  double work = 0;

 private:
  double probability_by(const std::vector<Recalled>& way, uint32_t row) const {
    return way[row].hit + double{way[row].rest} * by_rules_[row];
  }
  /// By rule, then target: the chances that EM settles on. Also gives each rule's rows.
  std::vector<std::vector<double>> weigh(std::span<const Way* const> ways, const RuleSet& set,
                                         std::vector<double>& events);
  /// Fills `shares` with the posterior of each target, and returns the row's probability.
  double explain(std::span<const Way* const> ways, std::span<const double> chances, uint32_t row,
                 std::vector<double>& shares) const;
  double gain_of_adding(const std::vector<Recalled>& way, std::span<const double> so_far);

  const Table& table_;
  std::span<const float> by_rules_;
  std::span<const uint32_t> rows_;
};

}  // namespace lohmm::learn
