#pragma once

#include "lohmm/model.h"

namespace lohmm {

/// Rounds the probabilities to about three digits, for people to read. Each group still sums to 1,
/// and nothing becomes 0.
void shorten_probabilities(const Terms& terms, Model& model);

}  // namespace lohmm
