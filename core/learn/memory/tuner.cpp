#include "learn/memory/tuner.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lohmm::learn {

void Tuner::add(std::span<const CountedTree> trees, const Table& table, const Floor& floor,
                const std::vector<bool>& listed, std::span<const uint32_t> rows,
                std::span<const Mix> mixes) {
  trees_ = trees.size();
  const std::vector<double> counts = base_counts(trees, table.target_count, listed);
  Level base{};
  for (const double count : counts) {
    base.total += static_cast<float>(count);
    base.tables += static_cast<float>(std::min(count, 1.0));
  }
  const Floor::Shares shares =
      floor.shares(static_cast<size_t>(std::count(listed.begin(), listed.end(), true)));
  for (const uint32_t row : rows) {
    const uint32_t target = table.targets[row];
    base.count = static_cast<float>(counts[target]);
    uint32_t plain_trees = 0;
    for (const CountedTree& tree : trees) {
      for (uint32_t at = tree.stays[row]; at != 0; at = tree.tree.rules[at].parent) {
        const CountedTree::Counts& seen = tree.counts[at];
        const Tree::Rule& rule = tree.tree.rules[at];
        levels_.push_back({static_cast<float>(weight_in(seen.entries, target)),
                           static_cast<float>(seen.total), static_cast<float>(seen.tables),
                           static_cast<uint16_t>(level_of(rule)), rule.parent == 0});
      }
      plain_trees += tree.stays[row] == 0 ? 1 : 0;
    }
    cases_.push_back({base, static_cast<float>(listed[target] ? shares.of_listed : shares.of_new),
                      mixes[row], static_cast<uint32_t>(levels_.size()), plain_trees});
  }
}

/// The log-likelihood, with a weak prior that keeps strengths near the usual ones on little data.
double Tuner::objective(const Smoothing& smoothing) const {
  double sum = 0;
  size_t at = 0;
  for (const Case& one : cases_) {
    double found = 0;
    double reaching = 1;
    double to_base = one.plain_trees;
    const auto pass = [&](const Level& level) {
      const auto [discount, strength] = smoothing[level.level];
      const double scale = reaching / (level.total + strength);
      found += scale * (level.count - discount * std::min(level.count, 1.0F));
      reaching = scale * (strength + discount * level.tables);
    };
    for (; at < one.end; ++at) {
      pass(levels_[at]);
      to_base += levels_[at].is_last ? std::exchange(reaching, 1) : 0;
    }
    reaching = to_base;
    pass(one.base);
    sum += std::log(one.mix.copied +
                    one.mix.rest * (found + reaching * one.floor) / static_cast<double>(trees_));
  }
  constexpr double pull = 0.25;
  for (const auto [discount, strength] : smoothing) {
    sum -=
        pull * (std::pow(std::log(strength), 2) + std::pow(std::log(discount / (1 - discount)), 2));
  }
  return sum;
}

double Tuner::tune(Smoothing& smoothing) const {
  constexpr size_t longest_stride = 6;
  double best = objective(smoothing);
  double tries = 1;
  for (const double factor : {3.0, 1.6}) {
    for (size_t number = 0; number < 2 * smoothing.size(); ++number) {
      for (const double change : {factor, 1 / factor}) {
        size_t steps = 0;
        for (; steps < longest_stride; ++steps) {
          Smoothing trial = smoothing;
          auto& [discount, strength] = trial[number / 2];
          if (number % 2 == 0) {
            strength *= change;
          } else {
            discount = change * discount / (change * discount + 1 - discount);  // its odds change
          }
          const double value = objective(trial);
          ++tries;
          if (!(value > best)) {
            break;
          }
          best = value;
          smoothing = trial;
        }
        if (steps > 0) {
          break;
        }
      }
    }
  }
  return tries * static_cast<double>(5 * levels_.size() + 20 * cases_.size());
}

}  // namespace lohmm::learn
