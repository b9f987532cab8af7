#include "learn/memory/scout.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "learn/memory/grow.h"

namespace lohmm::learn {
namespace {

constexpr size_t most_tried = 150;
/// What a transition is charged here, in log-likelihood.
constexpr double scouting_price = 2;

/// The most frequent first.
std::vector<Feature> possible_facts(const Corpus& corpus) {
  // With one predicate, its first argument says what kind of thing happened.
  const size_t predicates = corpus.parts[0].values.size() - (corpus.has_end ? 1 : 0);
  const uint32_t part = predicates == 1 && corpus.parts.size() > 1 ? 1 : 0;
  std::vector<Feature> facts;
  for (const uint32_t value : corpus.parts[part].values) {
    if (value != Corpus::end_value && facts.size() < most_tried) {
      facts.push_back({Feature::Kind::fact, 0, part, value});
    }
  }
  return facts;
}

}  // namespace

Scouted scout(const Corpus& corpus, uint32_t part, std::vector<uint32_t> events, Reach reach,
              size_t most_events) {
  std::erase_if(events, [&](uint32_t event) {
    return corpus.fold_of[event] == Corpus::held_out ||
           Random(event).below(corpus.size()) > most_events;
  });
  const std::vector<Feature> facts =
      reach.is_long ? possible_facts(corpus) : std::vector<Feature>();
  const Table table(corpus, part, std::move(events), reach, facts);
  const size_t first_fact = table.features.size() - facts.size();
  std::vector<uint32_t> rows(table.size());
  std::iota(rows.begin(), rows.end(), 0);
  Scouted best;
  double highest = -HUGE_VAL;
  for (const bool is_broad : {false, true}) {
    Random unused(0);
    const Grown grown = grow(table, table.targets, table.target_count, rows, {0, is_broad}, unused);
    best.work += grown.work;
    std::vector<double> gains(facts.size());
    double profit = 0;
    for (const Tree::Rule& rule : grown.tree.pruned(scouting_price).rules) {
      profit += rule.gain - scouting_price * rule.cost;
      if (rule.depth > 0 && rule.feature >= first_fact) {
        gains[rule.feature - first_fact] += rule.gain;
      }
    }
    // Broad trees have more rules, each chosen with some luck, and prune less well.
    constexpr double handicap = 1.03;
    if (profit > handicap * highest) {
      highest = profit;
      best.is_broad = is_broad;
      best.fact_gains = std::move(gains);
    }
  }
  return best;
}

std::vector<Feature> best_facts(const Corpus& corpus, std::span<const Scouted> parts) {
  constexpr size_t most_kept = 16;
  constexpr double least_gain = 10;
  const std::vector<Feature> facts = possible_facts(corpus);
  std::vector<std::pair<double, size_t>> ranked;
  for (size_t fact = 0; fact < facts.size(); ++fact) {
    double gain = 0;
    for (const Scouted& part : parts) {
      gain += part.fact_gains.empty() ? 0 : part.fact_gains[fact];
    }
    if (gain > least_gain) {
      ranked.emplace_back(-gain, fact);
    }
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<Feature> kept;
  for (size_t rank = 0; rank < std::min(ranked.size(), most_kept); ++rank) {
    kept.push_back(facts[ranked[rank].second]);
  }
  return kept;
}

}  // namespace lohmm::learn
