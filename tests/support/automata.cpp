#include "support/automata.h"

#include <fmt/core.h>

#include <numeric>

#include "stats/random.h"

namespace lohmm::testing {

std::string random_automaton(size_t states, size_t successors, size_t symbols, uint64_t seed) {
  Random random(seed);
  std::vector<size_t> targets(states);
  std::iota(targets.begin(), targets.end(), 0);
  std::string text = "1 : s0 <- start.\n";
  for (size_t from = 0; from < states; ++from) {
    std::vector<double> weights(symbols * successors);
    for (double& weight : weights) {
      weight = 0.1 + random.uniform();
    }
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (size_t symbol = 0; symbol < symbols; ++symbol) {
      random.shuffle(targets);
      for (size_t index = 0; index < successors; ++index) {
        text +=
            fmt::format("{:.12f} : s{} <- s{} emits o({}).\n",
                        weights[symbol * successors + index] / total, targets[index], from, symbol);
      }
    }
  }
  return text;
}

}  // namespace lohmm::testing
