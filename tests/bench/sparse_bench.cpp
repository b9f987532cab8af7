#include <fmt/core.h>

#include "bench/bench.h"
#include "bench/problem.h"
#include "support/automata.h"
#include "support/dense_hmm.h"

namespace lohmm::bench {
namespace {

/// Nanoseconds for each atom and each transition that could emit it, over 20 updates. The
/// grounding counts too.
double cost_a_transition(size_t states, size_t successors) {
  constexpr size_t count = 10'000;
  constexpr size_t length = 15;
  constexpr size_t symbols = 10;
  constexpr size_t updates = 20;
  Files files = from_texts(testing::random_automaton(states, successors, symbols, 1),
                           testing::seq_text(testing::random_symbols(count, length, symbols, 1)));
  return 1e9 * training(files, updates) /
         static_cast<double>(updates * count * length * states * successors);
}

void compare_with_dense(size_t states, size_t successors) {
  const double sparse = cost_a_transition(states, successors);
  report_peak_memory();
  const double dense = cost_a_transition(30, 30);
  report(fmt::format("{} states with {} successors: a transition", states, successors), sparse,
         "ns");
  report("30 dense states: a transition", dense, "ns");
  report("sparse against dense", sparse / dense, "times");
}

const Benchmark small("sparse-100", [] { compare_with_dense(100, 3); });
const Benchmark large("sparse-300", [] { compare_with_dense(300, 2); });

}  // namespace
}  // namespace lohmm::bench
