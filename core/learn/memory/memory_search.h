#pragma once

#include <deque>

#include "learn/memory/part_learner.h"

namespace lohmm::learn {

/// Searches models whose state is a memory of what has been seen, and whose bodies are rules on
/// that memory. It must outlive the candidates that it offers.
class MemorySearch {
 public:
  explicit MemorySearch(const Setting& setting);

  /// Offers models with one set of rules, from the smallest up.
  void begin();
  /// Offers mixtures of twice as many sets as before. Returns false if that gained too little to
  /// go on with.
  bool widen();
  /// What the next `widen` would cost, and the fit of its result to all the data.
  double work_to_widen() const;
  /// The merit that further widening could reach at best.
  double hope() const;

 private:
  /// Runs tasks that return their work, as long as the caller does not stop it.
  bool run(const std::vector<std::function<double()>>& tasks);
  bool grow_trees(size_t trees);
  /// Grows the first tree again, for all parts or for those that copy.
  bool regrow(bool only_copying);
  bool calibrate(size_t trees, PartLearner::Copying copying = PartLearner::Copying::none);
  std::vector<PartModel> make(Recipe recipe, Fit fit, double& work) const;
  Recipe within_limit(Recipe recipe, Fit fit);
  void offer(std::vector<Recipe> recipes);
  Written write(Recipe recipe, Fit fit);

  const Setting& setting_;
  std::deque<PartLearner> parts_;
  size_t trees_ = 1;
  double work_a_tree_ = 0;    // for all parts, on one fold
  std::vector<double> best_;  // the best merit of a candidate after each doubling
};

}  // namespace lohmm::learn
