#include "learn/hidden/automaton.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace lohmm::learn {

Automaton::Automaton(std::vector<float> symbols) : backoffs{1, 1}, floor(std::move(symbols)) {
  floor.push_back(1);
}

std::vector<double> Automaton::visits() const {
  std::vector<double> totals(backoffs.begin(), backoffs.end());
  for (const Edge& edge : edges) {
    totals[edge.from] += edge.count;
  }
  return totals;
}

void Automaton::rename(std::span<const uint32_t> numbers, uint32_t count) {
  std::vector<float> renamed(count);
  for (uint32_t state = 0; state < state_count(); ++state) {
    if (numbers[state] < count) {
      renamed[numbers[state]] += backoffs[state];
    }
  }
  backoffs = std::move(renamed);
  for (Edge& edge : edges) {
    edge.from = numbers[edge.from];
    edge.to = numbers[edge.to];
  }
  std::erase_if(edges, [&](const Edge& edge) { return edge.from >= count; });
}

void Automaton::tidy() {
  std::vector<bool> is_reached(state_count());
  is_reached[usual] = true;
  is_reached[first] = true;
  for (bool grew = true; grew;) {
    grew = false;
    for (const Edge& edge : edges) {
      if (is_reached[edge.from] && !is_reached[edge.to]) {
        is_reached[edge.to] = true;
        grew = true;
      }
    }
  }
  std::vector<uint32_t> numbers;
  uint32_t count = 0;
  for (const bool reached : is_reached) {
    numbers.push_back(reached ? count++ : UINT32_MAX);
  }
  rename(numbers, count);

  const auto key = [](const Edge& edge) {
    return std::tie(edge.symbol, edge.from, edge.to);
  };
  std::stable_sort(edges.begin(), edges.end(),
                   [&](const Edge& left, const Edge& right) { return key(left) < key(right); });
  std::vector<Edge> distinct;
  for (const Edge& edge : edges) {
    if (!distinct.empty() && key(distinct.back()) == key(edge)) {
      distinct.back().count += edge.count;
    } else {
      distinct.push_back(edge);
    }
  }
  edges = std::move(distinct);
}

Chances::Chances(const Automaton& automaton)
    : backoffs(automaton.state_count()),
      starts(automaton.floor.size() * backoffs.size() + 1),
      floor(automaton.floor) {
  // The prior counts: a state always backs off a little, and an edge that one batch of the data
  // does not use lives on.
  constexpr float for_backoff = 0.2F;
  constexpr float for_edge = 0.01F;
  std::vector<double> totals(backoffs.size(), for_backoff);
  for (const Automaton::Edge& edge : automaton.edges) {
    totals[edge.from] += edge.count + for_edge;
    ++starts[edge.symbol * backoffs.size() + edge.from + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (size_t state = 0; state < backoffs.size(); ++state) {
    totals[state] += automaton.backoffs[state];
    backoffs[state] = static_cast<float>((automaton.backoffs[state] + for_backoff) / totals[state]);
  }
  arrows.reserve(automaton.edges.size());
  for (const Automaton::Edge& edge : automaton.edges) {
    arrows.push_back({edge.to, static_cast<float>((edge.count + for_edge) / totals[edge.from])});
  }
}

}  // namespace lohmm::learn
