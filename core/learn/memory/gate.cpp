#include "learn/memory/gate.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "learn/memory/grow.h"

namespace lohmm::learn {
namespace {

std::vector<const Way*> pointers_to(const std::vector<Way>& ways) {
  std::vector<const Way*> pointers;
  pointers.reserve(ways.size());
  for (const Way& way : ways) {
    pointers.push_back(&way);
  }
  return pointers;
}

}  // namespace

Tuner::Mix Gate::mix(size_t row) const {
  if (ways.empty()) {
    return {};
  }
  double copied = 0;
  double rest = set.probability(set.stays[row], 0, base);
  for (uint32_t index = 0; index < ways.size(); ++index) {
    const double chance = set.probability(set.stays[row], index + 1, base);
    copied += chance * ways[index]->rows[row].hit;
    rest += chance * ways[index]->rows[row].rest;
  }
  return {static_cast<float>(copied), static_cast<float>(rest)};
}

double GateLearner::explain(std::span<const Way* const> ways, std::span<const double> chances,
                            uint32_t row, std::vector<double>& shares) const {
  shares.assign(1, chances[0] * by_rules_[row]);
  for (size_t index = 0; index < ways.size(); ++index) {
    shares.push_back(chances[index + 1] * probability_by(ways[index]->rows, row));
  }
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) {
    share /= total;
  }
  return total;
}

std::vector<std::vector<double>> GateLearner::weigh(std::span<const Way* const> ways,
                                                    const RuleSet& set,
                                                    std::vector<double>& events) {
  constexpr size_t updates = 20;
  constexpr double strength = 10;
  const size_t targets = ways.size() + 1;
  const std::vector<Tree::Rule>& rules = set.tree.rules;
  const std::vector<double> even(targets, 1.0 / static_cast<double>(targets));
  std::vector<std::vector<double>> chances(rules.size(), even);
  std::vector<double> shares;
  for (size_t update = 0; update < updates; ++update) {
    std::vector<std::vector<double>> counts(rules.size(), std::vector<double>(targets));
    for (const uint32_t row : rows_) {
      explain(ways, chances[set.stays[row]], row, shares);
      std::vector<double>& own = counts[set.stays[row]];
      std::transform(own.begin(), own.end(), shares.begin(), own.begin(), std::plus());
    }
    events.assign(rules.size(), 0);
    // An exception counts towards its rule for at most as many rows as its rule weighs in it.
    for (size_t index = rules.size(); index-- > 0;) {
      events[index] = std::accumulate(counts[index].begin(), counts[index].end(), 0.0);
      for (size_t target = 0; index > 0 && target < targets; ++target) {
        counts[rules[index].parent][target] +=
            counts[index][target] * strength / (events[index] + strength);
      }
    }
    for (size_t index = 0; index < rules.size(); ++index) {
      const std::vector<double>& above = index == 0 ? even : chances[rules[index].parent];
      const double pull = index == 0 ? 1 : strength;
      for (size_t target = 0; target < targets; ++target) {
        chances[index][target] =
            (counts[index][target] + pull * above[target]) / (events[index] + pull);
      }
    }
  }
  work += static_cast<double>(updates * rows_.size() * (10 + 6 * targets));
  return chances;
}

/// The gain of mixing a way in, with a weight for each predicate of the last atom: a copy may
/// pay after one predicate only.
double GateLearner::gain_of_adding(const std::vector<Recalled>& way,
                                   std::span<const double> so_far) {
  constexpr std::array weights{0.03, 0.1, 0.25, 0.5, 0.8};
  constexpr size_t groups = 12;
  constexpr double cost_a_group = 2;
  const auto last = std::find_if(table_.features.begin(), table_.features.end(),
                                 [](Feature feature) { return feature.lag == 1; });
  const std::vector<uint16_t>& column =
      table_.columns[static_cast<size_t>(last - table_.features.begin())];
  std::array<std::array<double, weights.size()>, groups> gains{};
  for (size_t at = 0; at < rows_.size(); ++at) {
    const double ratio = probability_by(way, rows_[at]) / so_far[at];
    auto& sums = gains[std::min<size_t>(column[rows_[at]], groups - 1)];
    for (size_t index = 0; index < weights.size(); ++index) {
      sums[index] += std::log(static_cast<float>(1 + weights[index] * (ratio - 1)));
    }
  }
  work += static_cast<double>(rows_.size() * weights.size() * 7);
  double gain = 0;
  for (const auto& sums : gains) {
    gain += std::max(*std::max_element(sums.begin(), sums.end()) - cost_a_group, 0.0);
  }
  return gain;
}

void GateLearner::add_ways(const Corpus& corpus, const std::vector<Recall>& recalls,
                           double least_share, const Tree& tree, std::vector<Way>& ways) {
  constexpr std::array takes{0.06, 0.12, 0.25, 0.45, 0.7};
  std::vector<Way> offers;
  for (const Recall& recall : recalls) {
    const bool is_direct = recall.kind == Recall::Kind::direct;
    const auto tried = is_direct ? std::span(&recall.take, 1) : std::span<const double>(takes);
    auto results = try_recall(corpus, table_, recall, tried);
    work += static_cast<double>(table_.size()) * (is_direct ? 20 : 400);
    for (size_t index = 0; index < tried.size(); ++index) {
      offers.push_back({recall, std::move(results[index]), HUGE_VAL});
      offers.back().recall.take = tried[index];
    }
  }
  constexpr size_t most_ways = 8;
  constexpr double least_gain = 5;
  const RuleSet gate{tree, {}, tree.route(table_)};
  std::vector<double> so_far(rows_.size());
  std::vector<double> events;
  std::vector<double> shares;
  while (ways.size() < most_ways && !offers.empty()) {
    const std::vector<const Way*> chosen = pointers_to(ways);
    const auto chances = weigh(chosen, gate, events);
    double loss = 0;
    for (size_t at = 0; at < rows_.size(); ++at) {
      so_far[at] = explain(chosen, chances[gate.stays[rows_[at]]], rows_[at], shares);
      loss -= std::log(so_far[at]);
    }
    for (Way& offer : offers) {
      const bool is_taken = std::any_of(ways.begin(), ways.end(), [&](const Way& way) {
        return way.recall.kind == offer.recall.kind && way.recall.lag == offer.recall.lag &&
               way.recall.sources == offer.recall.sources;
      });
      offer.gain = is_taken ? 0 : gain_of_adding(offer.rows, so_far);
    }
    std::erase_if(offers, [&](const Way& offer) {
      return offer.gain < std::max(least_gain, least_share * loss);
    });
    const auto best =
        std::max_element(offers.begin(), offers.end(),
                         [](const Way& left, const Way& right) { return left.gain < right.gain; });
    if (best != offers.end()) {
      ways.push_back(std::move(*best));
      offers.erase(best);
    }
  }
}

/// Stochastic EM: each row is given to one target by its posterior, and a tree is grown on that.
Tree GateLearner::grow(const std::vector<Way>& ways, Random& random) {
  constexpr size_t rounds = 3;
  constexpr double price = 2;
  const std::vector<const Way*> chosen = pointers_to(ways);
  RuleSet set{{}, {}, std::vector<uint32_t>(table_.size())};
  std::vector<uint32_t> drawn(table_.size());
  std::vector<double> events;
  std::vector<double> shares;
  for (size_t round = 0; round < rounds && !ways.empty(); ++round) {
    const auto chances = weigh(chosen, set, events);
    for (const uint32_t row : rows_) {
      explain(chosen, chances[set.stays[row]], row, shares);
      std::partial_sum(shares.begin(), shares.end(), shares.begin());
      drawn[row] = static_cast<uint32_t>(random.pick(shares));
    }
    const Grown grown =
        learn::grow(table_, drawn, ways.size() + 1, {rows_.begin(), rows_.end()}, {}, random);
    work += grown.work;
    set.tree = grown.tree.pruned(price);
    set.stays = set.tree.route(table_);
  }
  return set.tree;
}

Gate GateLearner::fit(const std::vector<Way>& ways, const Tree& tree, double price) {
  constexpr double transitions_a_way = 6;
  Gate gate;
  gate.ways = pointers_to(ways);
  std::erase_if(gate.ways, [&](const Way* way) { return way->gain < price * transitions_a_way; });
  if (gate.ways.empty()) {
    return gate;
  }
  gate.set.tree = tree.pruned(price);
  gate.set.stays = gate.set.tree.route(table_);
  std::vector<double> events;
  const auto chances = weigh(gate.ways, gate.set, events);
  gate.base = chances.front();
  gate.set.odds.resize(chances.size());
  for (size_t rule = 1; rule < chances.size(); ++rule) {
    std::vector<Entry> wanted;
    std::vector<double> above;
    for (uint32_t target = 0; target < gate.base.size(); ++target) {
      wanted.push_back({target, chances[rule][target]});
      above.push_back(gate.set.probability(gate.set.tree.rules[rule].parent, target, gate.base));
    }
    gate.set.odds[rule] = Odds::near(wanted, above, events[rule], price);
  }
  return gate;
}

}  // namespace lohmm::learn
