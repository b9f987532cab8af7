#pragma once

#include <vector>

#include "learn/hmm/shape.h"
#include "stats/random.h"

namespace lohmm::learn {

/// Sequences of symbols, each with a weight above 0.
struct HmmData {
  std::vector<Symbols> sequences;
  std::vector<double> weights;
};

/// Probabilities to start EM from. Each state is modelled on a stretch of the data that the states
/// before it explain badly; from left to right, on one part of every sequence.
std::vector<double> informed_start(const Channels& channels, const HmmShape& shape,
                                   const HmmData& data, Random& random);

}  // namespace lohmm::learn
