#include "lohmm/init/steps.h"

#include <algorithm>
#include <functional>
#include <span>

namespace lohmm::initial {

double Steps::backoff(const Counts::Row& followers) const {
  double total = 1;
  double unlisted = 0.1;
  for (const double count : std::span(followers).first(arrivals.size())) {
    total += count;
    unlisted += count <= 1 || !keeps(count) ? count : 0;
  }
  return std::min(unlisted / total, 0.9);
}

Steps choose_steps(const Counts& counts, size_t hidden) {
  constexpr size_t most_steps = 2000;
  constexpr size_t wanted_transitions = 20'000;
  Steps steps;
  steps.arrivals.resize(counts.first.size() - 1);
  std::vector<double> taken;
  const auto add = [&](const Counts::Row& followers) {
    for (size_t kind = 0; kind < steps.arrivals.size(); ++kind) {
      if (followers[kind] > 0) {
        taken.push_back(followers[kind]);
        ++steps.arrivals[kind];
      }
    }
  };
  add(counts.first);
  for (const auto& block : counts.states) {
    for (const Counts::OfState& state : block) {
      add(state.within);
      add(state.across);
    }
  }
  if (taken.size() > most_steps) {
    std::sort(taken.begin(), taken.end(), std::greater());
    steps.dropped_count = taken[most_steps];
    std::erase_if(taken, [&](double count) { return !steps.keeps(count); });
  }
  steps.fan =
      std::min(hidden, std::max<size_t>(wanted_transitions / (taken.size() + 1) / hidden, 2));
  // Each body can back off and can end, and `any` leads to every state.
  const size_t others = 5 * counts.states.size() * steps.arrivals.size();
  steps.transitions = static_cast<double>((taken.size() * steps.fan + others) * hidden);
  return steps;
}

}  // namespace lohmm::initial
