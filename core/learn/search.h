#pragma once

#include <memory>

#include "learn/candidate.h"

namespace lohmm::learn {

class MemorySearch;
class HiddenSearch;

struct SearchOptions {
  size_t max_transitions = SIZE_MAX;
  uint64_t seed = 1;
  size_t threads = 1;
  /// Called when the path has changed. Candidates may write themselves then.
  std::function<void()> on_change;
};

/// The search for the model that predicts best. Two families compete for the budget: rules on a
/// memory (memory/), and automata with hidden states (hidden/). The held-out fold judges both.
///
/// Make a `Search`, call `run`, and then have the last of `steps` write itself for all the data.
class Search {
 public:
  Search(Terms& terms, const Corpus& corpus, Budget& budget, const SearchOptions& options);
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search();

  /// Returns whether it ran out of things to try, and not out of budget. Throws InputError if no
  /// model is within the limit.
  bool run();

  using Path = std::vector<std::shared_ptr<const Candidate>>;
  /// The candidates so far that beat all smaller ones, from the smallest up.
  const Path& path() const {
    return path_;
  }
  /// Those of them that gain enough to be worth their size. The last is the choice.
  Path steps() const;

  /// How many held-out events there is time for, when a choice is compared with the baselines.
  size_t most_compared(const Candidate& choice) const;

  bool is_slow_to_score(const Candidate& choice) const;

 private:
  void consider(Candidate candidate);
  void reserve();
  double best_merit() const;

  Setting setting_;
  std::function<void()> on_change_;
  Path path_;
  size_t fewest_transitions_ = SIZE_MAX;
  bool is_reserving_ = false;  // not while the choice is likely to change family
  std::unique_ptr<MemorySearch> memory_;
  std::unique_ptr<HiddenSearch> hidden_;
};

}  // namespace lohmm::learn
