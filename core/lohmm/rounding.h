#pragma once

#include "lohmm/model.h"

namespace lohmm {

/// Rounded to so many significant digits.
double with_digits(double value, int digits);

/// Rounds the probabilities to about three digits, for people to read. Each group still sums to 1,
/// nothing becomes 0, and what is frozen stays.
void shorten_probabilities(const Terms& terms, Model& model);

}  // namespace lohmm
