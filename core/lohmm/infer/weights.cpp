#include "lohmm/infer/weights.h"

#include <numeric>

namespace lohmm {
namespace {

double weight_of(const Trellis::Sum& sum, std::span<const double> probabilities, Unread unread) {
  if (sum.range.size == 0) {
    return sum.constant;
  }
  if (unread == Unread::sum && sum.excluded.empty()) {
    const auto all = probabilities.subspan(sum.range.first, sum.range.size);
    return std::accumulate(all.begin(), all.end(), 0.0);
  }
  double weight = 0;
  for_each_addend(sum, [&](uint32_t parameter) {
    const double probability = probabilities[parameter];
    weight = unread == Unread::sum ? weight + probability : std::max(weight, probability);
  });
  return weight;
}

void add_to(std::span<double> sums, std::span<const double> parts) {
  for (size_t index = 0; index < sums.size(); ++index) {
    sums[index] += parts[index];
  }
}

}  // namespace

Weights::Weights(const Trellis& trellis, std::span<const double> probabilities, Unread unread)
    : slots(probabilities.begin(), probabilities.end()) {
  extend(trellis, unread);
}

void Weights::extend(const Trellis& trellis, Unread unread) {
  for (size_t sum = slots.size() - trellis.parameter_count; sum < trellis.sums.size(); ++sum) {
    slots.push_back(weight_of(trellis.sums[sum], slots, unread));
  }
  const auto first_new = static_cast<uint32_t>(products.size());
  products.resize(trellis.products.size(), 1.0);
  const bool adds_routes = unread == Unread::sum || trellis.joins_routes;
  for (uint32_t product = first_new; product < products.size(); ++product) {
    const auto routes = trellis.routes_of(product);
    if (routes.empty()) {
      for (const uint32_t slot : trellis.products[product]) {
        products[product] *= slots[slot];
      }
      continue;
    }
    double total = 0;
    for (size_t at = 0; at < routes.size(); at += 2) {
      const double weight = products[routes[at]] * products[routes[at + 1]];
      total = adds_routes ? total + weight : std::max(total, weight);
    }
    products[product] = total;
  }
}

double Weights::factor(const Trellis& trellis, Trellis::BoundStep bound, uint32_t index) const {
  const Trellis::Step& step = trellis.steps[bound.step];
  double weight = 1;
  for (uint32_t draw = 0; draw < step.factor_depth; ++draw) {
    weight *= slots[trellis.factors[bound.first_factor + draw * step.factor_count + index]];
  }
  return weight;
}

void Tally::clear(const Weights& weights) {
  slots.assign(weights.slots.size(), 0.0);
  products.assign(weights.products.size(), 0.0);
}

void Tally::add(const Tally& other) {
  add_to(slots, other.slots);
  add_to(products, other.products);
}

std::optional<uint32_t> likeliest_addend(const Trellis::Sum& sum,
                                         std::span<const double> probabilities) {
  std::optional<uint32_t> best;
  for_each_addend(sum, [&](uint32_t parameter) {
    if (!best || probabilities[parameter] > probabilities[*best]) {
      best = parameter;
    }
  });
  return best;
}

void add_parameter_counts(const Trellis& trellis, const Weights& weights, Tally& tally,
                          std::span<double> counts) {
  // A count of routes is shared among them by weight. Their parts are earlier products.
  for (auto product = static_cast<uint32_t>(tally.products.size()); product-- > 0;) {
    const auto routes = trellis.routes_of(product);
    for (size_t at = 0; at < routes.size() && tally.products[product] != 0; at += 2) {
      const double weight = weights.products[routes[at]] * weights.products[routes[at + 1]];
      const double count = tally.products[product] * (weight / weights.products[product]);
      tally.products[routes[at]] += count;
      tally.products[routes[at + 1]] += count;
    }
  }
  for (uint32_t product = 0; product < tally.products.size(); ++product) {
    if (tally.products[product] != 0 && trellis.routes_of(product).empty()) {
      for (const uint32_t slot : trellis.products[product]) {
        tally.slots[slot] += tally.products[product];
      }
    }
  }
  // A draw that nothing read took each of its values in proportion to their probabilities.
  for (size_t slot = counts.size(); slot < tally.slots.size(); ++slot) {
    if (tally.slots[slot] > 0) {
      for_each_addend(trellis.sums[slot - counts.size()], [&](uint32_t parameter) {
        tally.slots[parameter] +=
            tally.slots[slot] * (weights.slots[parameter] / weights.slots[slot]);
      });
    }
  }
  add_to(counts, tally.slots);
}

}  // namespace lohmm
