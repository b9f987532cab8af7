#include "learn/hidden/beam.h"

#include <cmath>
#include <utility>

namespace lohmm::learn {

Beam::Beam(const Chances& chances, float width)
    : chances_(chances),
      width_(width),
      next_(chances.backoffs.size()),
      reached_(next_.size() + 1) {}

double Beam::forward(std::span<const uint32_t> string) {
  const bool opens = string.front() == chances_.floor.size() - 1;
  starts_.assign({0, 1});
  in_usual_.clear();
  scales_.clear();
  live_.resize(std::max<size_t>(live_.size(), 1));
  live_[0] = {opens ? Automaton::first : Automaton::usual, 1};
  const Chances::Arrow* arrows = chances_.arrows.data();
  float* next = next_.data();
  double loglik = 0;
  double product = 1;
  size_t edges = 0;
  for (size_t position = 0; position < string.size(); ++position) {
    const uint32_t symbol = string[position];
    const uint32_t* starts = chances_.starts_for(symbol);
    size_t count = 0;
    const auto spread = [&](uint32_t state, float alpha) {
      edges += starts[state + 1] - starts[state];
      for (uint32_t edge = starts[state]; edge < starts[state + 1]; ++edge) {
        const Chances::Arrow arrow = arrows[edge];
        reached_[count] = arrow.to;
        count += next[arrow.to] == 0 ? 1 : 0;
        next[arrow.to] += alpha * arrow.probability;
      }
    };
    float in_usual = 0;
    for (const Live one : live(position)) {
      in_usual +=
          one.state == Automaton::usual ? one.alpha : one.alpha * chances_.backoffs[one.state];
      if (one.state != Automaton::usual) {
        spread(one.state, one.alpha);
      }
    }
    spread(Automaton::usual, in_usual);
    reached_[count] = Automaton::usual;
    count += next[Automaton::usual] == 0 ? 1 : 0;
    next[Automaton::usual] += in_usual * chances_.to_floor(symbol);

    float total = 0;
    for (size_t index = 0; index < count; ++index) {
      total += next[reached_[index]];
    }
    const float scale = 1 / total;
    size_t end = starts_.back();
    if (live_.size() < end + count) {
      live_.resize(2 * (end + count));
    }
    for (size_t index = 0; index < count; ++index) {
      const float alpha = std::exchange(next[reached_[index]], 0) * scale;
      live_[end] = {reached_[index], alpha};
      end += alpha >= width_ ? 1 : 0;
    }
    starts_.push_back(end);
    in_usual_.push_back(in_usual);
    scales_.push_back(scale);
    product *= total;
    if (product < 1e-200) {
      loglik += std::log(std::exchange(product, 1));
    }
  }
  work += static_cast<double>(25 * string.size() + 8 * starts_.back() + 2 * edges);
  return loglik + std::log(product);
}

}  // namespace lohmm::learn
