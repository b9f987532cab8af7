#pragma once

#include <cstdint>
#include <string>

namespace lohmm::testing {

/// A model that begins in one state, and in which each state has, for each atom `o(Symbol)`, so
/// many random successors with random probabilities.
std::string random_automaton(size_t states, size_t successors, size_t symbols, uint64_t seed);

}  // namespace lohmm::testing
