#include "learn/memory/forest.h"

#include <algorithm>
#include <utility>

#include "learn/memory/refit.h"

namespace lohmm::learn {
namespace {

/// One entry for each target, ascending. `sums` is all 0 before and after.
std::vector<Entry> added_up(const std::vector<Entry>& entries, std::vector<double>& sums) {
  std::vector<Entry> distinct;
  for (const Entry entry : entries) {
    if (sums[entry.target] == 0) {
      distinct.push_back(entry);
    }
    sums[entry.target] += entry.weight;
  }
  std::sort(distinct.begin(), distinct.end(),
            [](Entry left, Entry right) { return left.target < right.target; });
  for (Entry& entry : distinct) {
    entry.weight = std::exchange(sums[entry.target], 0);
  }
  return distinct;
}

/// A listed value needs a count above 0, however small.
constexpr double trace = 1e-6;

/// Takes the tree and the rows' rules out of `counted`.
RuleSet smoothed(CountedTree& counted, const Base& base, const Smoothing& smoothing, double price) {
  RuleSet set{std::move(counted.tree), std::vector<Odds>(counted.counts.size()),
              std::move(counted.stays)};
  // By rule: the probabilities of its targets before any entry is dropped.
  std::vector<std::vector<Entry>> wanted(set.odds.size());
  std::vector<double> above;
  for (size_t index = 1; index < set.odds.size(); ++index) {
    const Tree::Rule& rule = set.tree.rules[index];
    const CountedTree::Counts& counts = counted.counts[index];
    const auto [discount, strength] = smoothing[level_of(rule)];
    above.clear();
    for (const auto [target, count] : counts.entries) {
      const double usual =
          rule.parent == 0 ? base.of_own[target] : weight_in(wanted[rule.parent], target);
      const double mass =
          count - discount * std::min(count, 1.0) + (strength + discount * counts.tables) * usual;
      wanted[index].push_back({target, mass / (counts.total + strength)});
      above.push_back(set.probability(rule.parent, target, base.of_own));
    }
    set.odds[index] = Odds::near(wanted[index], above, counts.total, price);
  }
  return set;
}

}  // namespace

CountedTree::CountedTree(Tree grown, const Table& table, std::span<const float> weights)
    : tree(std::move(grown)),
      stays(tree.route(table)),
      staying(tree.rules.size()),
      counts(staying.size()) {
  for (size_t row = 0; row < table.size(); ++row) {
    if (weights[row] > 0) {
      staying[stays[row]].push_back({table.targets[row], weights[row]});
    }
  }
  std::vector<double> sums(table.target_count);
  for (size_t index = counts.size(); index-- > 0;) {
    Counts& own = counts[index];
    staying[index] = added_up(staying[index], sums);
    own.entries.insert(own.entries.end(), staying[index].begin(), staying[index].end());
    own.entries = added_up(own.entries, sums);
    for (const Entry entry : own.entries) {
      own.total += entry.weight;
      own.tables += std::min(entry.weight, 1.0);
      if (index > 0) {
        counts[tree.rules[index].parent].entries.push_back(
            {entry.target, std::min(entry.weight, 1.0)});
      }
    }
  }
}

std::vector<double> base_counts(std::span<const CountedTree> trees, size_t target_count,
                                const std::vector<bool>& listed) {
  std::vector<double> counts(target_count);
  for (size_t target = 0; target < target_count; ++target) {
    counts[target] = listed[target] ? trace : 0;
  }
  for (const CountedTree& tree : trees) {
    for (const Entry entry : tree.counts[0].entries) {
      counts[entry.target] += entry.weight / static_cast<double>(trees.size());
    }
  }
  return counts;
}

Forest::Forest(std::vector<CountedTree> trees, const Floor& floor, const std::vector<bool>& listed,
               const Smoothing& smoothing, double price)
    : base(Base::from(floor, base_counts(trees, listed.size(), listed), smoothing[0])) {
  for (CountedTree& tree : trees) {
    sets.push_back(smoothed(tree, base, smoothing, price));
  }
  constexpr double sparse_from = 2;
  constexpr size_t updates = 8;
  for (size_t update = 0; update < updates && sets.size() == 1 && price >= sparse_from; ++update) {
    std::vector<double> counts = refit(sets.front(), trees.front().staying, base.of_own);
    for (size_t target = 0; target < counts.size(); ++target) {
      counts[target] += listed[target] ? trace : 0;
    }
    base = Base::from(floor, counts, smoothing[0]);
  }
  if (std::all_of(sets.begin(), sets.end(),
                  [](const RuleSet& set) { return set.odds.size() == 1; })) {
    sets.resize(1);
  }
}

double Forest::probability(const Table& table, size_t row) const {
  double sum = 0;
  for (const RuleSet& set : sets) {
    sum += set.probability(set.stays[row], table.targets[row], base.of_own);
  }
  return sum / static_cast<double>(sets.size());
}

}  // namespace lohmm::learn
