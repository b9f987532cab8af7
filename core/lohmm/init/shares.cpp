#include "lohmm/init/shares.h"

#include <numeric>

#include "lohmm/rounding.h"

namespace lohmm::initial {

std::vector<Parameter> round_to_distribution(const std::vector<double>& weights) {
  uint64_t whole = 1000;
  while (whole < 300 * static_cast<uint64_t>(weights.size())) {
    whole *= 10;
  }
  const double scale = static_cast<double>(whole - weights.size()) /
                       std::accumulate(weights.begin(), weights.end(), 0.0);
  std::vector<Parameter> group;
  double running_sum = 0;
  uint64_t given = 0;
  for (size_t index = 0; index < weights.size(); ++index) {
    running_sum += weights[index];
    const uint64_t due = static_cast<uint64_t>(running_sum * scale + 0.25) + index + 1;
    group.push_back({static_cast<double>(due - given) / static_cast<double>(whole), false});
    given = due;
  }
  return group;
}

std::vector<Parameter> with_frozen(const std::vector<double>& weights, std::vector<double> frozen) {
  for (double& probability : frozen) {
    probability = weights.empty() ? probability : with_digits(probability, 2);
  }
  const double taken = std::accumulate(frozen.begin(), frozen.end(), 0.0);
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  std::vector<Parameter> group;
  for (const double weight : weights) {
    group.push_back({weight / total * (1 - taken), false});
  }
  for (const double probability : frozen) {
    group.push_back({weights.empty() ? probability / taken : probability, true});
  }
  return group;
}

double noise(size_t hidden_values, Random& random) {
  const double root = hidden_values > 1 ? 0.7 + 0.6 * random.uniform() : 1;
  return root * root;
}

}  // namespace lohmm::initial
