#pragma once

#include <vector>

#include "lohmm/init/census.h"
#include "stats/random.h"

namespace lohmm::initial {

/// For each hidden value, a weight around 1 for each distinct atom, such that atoms which occur
/// near each other lean the same way. Plain noise is not enough: EM's first update wipes most of it
/// out, and what is left grows so slowly that training stops.
std::vector<std::vector<double>> hidden_weights(const Census& census, size_t hidden,
                                                Random& random);

}  // namespace lohmm::initial
