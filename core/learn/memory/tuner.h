#pragma once

#include "learn/memory/forest.h"

namespace lohmm::learn {

/// Learns the strengths of smoothing from rows that the counts have not seen.
class Tuner {
 public:
  /// What the copies of a model make of a row: its probability is copied + rest x (the rules').
  struct Mix {
    float copied = 0;
    float rest = 1;
  };

  /// Adds `rows`, as these trees predict them. All calls have equally many trees.
  void add(std::span<const CountedTree> trees, const Table& table, const Floor& floor,
           const std::vector<bool>& listed, std::span<const uint32_t> rows,
           std::span<const Mix> mixes);
  /// Improves `smoothing` one number at a time, and returns the work done.
  double tune(Smoothing& smoothing) const;

 private:
  /// A rule on a row's way up, with the count of the row's target there.
  struct Level {
    float count;
    float total;
    float tables;
    uint16_t level;
    bool is_last;  // of its tree
  };

  struct Case {
    Level base;
    float floor;
    Mix mix;
    uint32_t end;          // of its levels
    uint32_t plain_trees;  // those where it stays at rule 0
  };

  double objective(const Smoothing& smoothing) const;

  size_t trees_ = 1;
  std::vector<Case> cases_;
  std::vector<Level> levels_;
};

}  // namespace lohmm::learn
