#include "lohmm/ground/widener.h"

#include <algorithm>

namespace lohmm {
namespace {

void sort_distinct(std::vector<uint32_t>& states) {
  std::sort(states.begin(), states.end());
  states.erase(std::unique(states.begin(), states.end()), states.end());
}

}  // namespace

std::span<const uint32_t> Widener::widen(Term observation, std::span<const uint32_t> targets,
                                         size_t edges, size_t arcs) {
  constexpr size_t tolerated_edges = 20'000;
  constexpr size_t tolerated_repeats = 16;
  constexpr size_t most_growth = 16;
  if (targets.size() < 2) {
    return {};
  }
  Targets& own = by_observation_[observation];
  const bool is_covered =
      std::includes(own.wide.begin(), own.wide.end(), targets.begin(), targets.end());
  if (is_covered) {
    return own.wide.size() <= most_growth * targets.size() ? own.wide : std::span<const uint32_t>();
  }
  own.seen.insert(own.seen.end(), targets.begin(), targets.end());
  edges_since_snapshot_ += edges;
  if (edges_since_snapshot_ > tolerated_edges + tolerated_repeats * arcs) {
    take_snapshot();
  }
  return {};
}

void Widener::take_snapshot() {
  edges_since_snapshot_ = 0;
  std::vector<uint32_t> all;
  for (auto& [observation, targets] : by_observation_) {
    sort_distinct(targets.seen);
    all.insert(all.end(), targets.seen.begin(), targets.seen.end());
  }
  sort_distinct(all);
  // Observations that lead nearly everywhere share one layer, and so need one step each.
  for (auto& [observation, targets] : by_observation_) {
    targets.wide = 4 * targets.seen.size() >= 3 * all.size() ? all : targets.seen;
  }
}

}  // namespace lohmm
