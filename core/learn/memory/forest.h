#pragma once

#include <array>
#include <span>

#include "learn/base.h"
#include "learn/memory/odds.h"

namespace lohmm::learn {

/// For the base, then for rules by their depth. The last serves all deeper ones.
using Smoothing = std::array<Strengths, 5>;

inline size_t level_of(const Tree::Rule& rule) {
  return std::min<size_t>(rule.depth, std::tuple_size_v<Smoothing> - 1);
}

/// What each rule of a tree has seen: the rows that stay there, and for each exception one count
/// of each of its targets, as in Kneser-Ney smoothing.
struct CountedTree {
  /// `weights` are by row, and 0 for the rows that are left out.
  CountedTree(Tree grown, const Table& table, std::span<const float> weights);

  struct Counts {
    std::vector<Entry> entries;
    double total = 0;
    double tables = 0;  ///< The sum of min(count, 1).
  };

  Tree tree;
  std::vector<uint32_t> stays;              ///< By row, for all rows.
  std::vector<std::vector<Entry>> staying;  ///< By rule: the counts of the rows that stay there.
  std::vector<Counts> counts;               ///< By rule.
};

/// What rule 0 has seen, by target, as a mean over the trees. `listed` gets at least a trace.
std::vector<double> base_counts(std::span<const CountedTree> trees, size_t target_count,
                                const std::vector<bool>& listed);

/// Sets of rules for one part, of which each step picks one with equal chances.
struct Forest {
  /// A transition must gain `price` in log-likelihood.
  Forest(std::vector<CountedTree> trees, const Floor& floor, const std::vector<bool>& listed,
         const Smoothing& smoothing, double price);
  Forest() = default;

  double probability(const Table& table, size_t row) const;

  std::vector<RuleSet> sets;
  Base base;
};

}  // namespace lohmm::learn
