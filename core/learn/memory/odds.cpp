#include "learn/memory/odds.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lohmm::learn {

double weight_in(std::span<const Entry> entries, uint32_t target) {
  const auto found = std::partition_point(entries.begin(), entries.end(),
                                          [&](Entry entry) { return entry.target < target; });
  return found != entries.end() && found->target == target ? found->weight : 0;
}

// Named targets keep their wanted probability. The others share what is left as they do above, at
// the ratio b = left / (left above), which is then the probability of `otherwise`.
Odds Odds::near(std::span<const Entry> wanted, std::span<const double> above, double events,
                double price) {
  constexpr double least = 1e-9;
  std::vector<size_t> order(wanted.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](size_t left, size_t right) {
    return wanted[left].weight * above[right] > wanted[right].weight * above[left];
  });
  double left = 1;
  double left_above = 1;
  std::vector<bool> is_named(wanted.size());
  for (bool grew = true; grew;) {
    grew = false;
    for (const size_t index : order) {
      const double chance = wanted[index].weight;
      const double ratio = left / left_above;
      if (is_named[index] || chance <= ratio * above[index]) {
        continue;
      }
      const double rest = std::max(left - chance, least * least);
      const double rest_above = std::max(left_above - above[index], rest / ratio);
      const double gain = chance * std::log(chance / (ratio * above[index])) +
                          rest * std::log(rest / rest_above / ratio);
      if (events * gain > price) {
        is_named[index] = true;
        left = rest;
        left_above = rest_above;
        grew = true;
      }
    }
  }
  Odds odds;
  odds.otherwise = std::max(left / left_above, least);
  for (size_t index = 0; index < wanted.size(); ++index) {
    const double weight = wanted[index].weight - odds.otherwise * above[index];
    if (is_named[index] && weight > 0) {
      odds.entries.push_back({wanted[index].target, weight});
    }
  }
  odds.normalise();
  return odds;
}

void Odds::normalise() {
  double total = otherwise;
  for (const Entry entry : entries) {
    total += entry.weight;
  }
  otherwise /= total;
  for (Entry& entry : entries) {
    entry.weight /= total;
  }
}

double RuleSet::probability(uint32_t rule, uint32_t target, std::span<const double> base) const {
  double found = 0;
  double reaching = 1;
  for (; rule != 0; rule = tree.rules[rule].parent) {
    found += reaching * weight_in(odds[rule].entries, target);
    reaching *= odds[rule].otherwise;
  }
  return found + reaching * base[target];
}

size_t RuleSet::transitions() const {
  size_t count = 0;
  for (size_t rule = 1; rule < odds.size(); ++rule) {
    count += odds[rule].entries.size() + 1;
  }
  return count;
}

}  // namespace lohmm::learn
