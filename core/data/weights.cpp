#include "data/weights.h"

#include <fmt/core.h>

namespace lohmm {

double checked_weight(std::optional<double> number, Span place, Remarks& remarks) {
  constexpr double heaviest = 1e12;
  if (!number) {
    remarks.error(place, "expected a number as the sequence's weight",
                  "1 counts it once, and 0 leaves it out");
  } else if (*number < 0) {
    remarks.error(place, fmt::format("a weight cannot be negative, and this is {}", *number));
  } else if (*number > heaviest) {
    remarks.error(place, fmt::format("a weight can be at most {:g}", heaviest));
  } else {
    return *number;
  }
  return 1;
}

}  // namespace lohmm
