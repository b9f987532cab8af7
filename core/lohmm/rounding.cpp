#include "lohmm/rounding.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "data/numbers.h"
#include "lohmm/layout.h"

namespace lohmm {
namespace {

/// The largest takes up what rounding leaves of `total`. Returns false if that would distort it.
bool shorten(std::span<double> group, double total, int digits) {
  constexpr int most_decimals = 14;
  std::vector<double> rounded;
  double finest = 1;
  for (const double probability : group) {
    const int zeros = probability > 0 ? static_cast<int>(-std::log10(probability)) : 0;
    const double scale = std::round(std::pow(10.0, std::clamp(zeros + digits, 4, most_decimals)));
    rounded.push_back(std::max(std::round(probability * scale), probability > 0 ? 1.0 : 0.0) /
                      scale);
    finest = std::max(finest, scale);
  }
  const size_t largest = std::max_element(group.begin(), group.end()) - group.begin();
  rounded[largest] = 0;
  // Frozen probabilities may leave a total with more decimals than any of the others has.
  finest = total == 1 ? finest : std::max(finest, 1e12);
  rounded[largest] =
      std::round((total - std::accumulate(rounded.begin(), rounded.end(), 0.0)) * finest) / finest;
  if (std::abs(rounded[largest] / group[largest] - 1) > 0.01) {
    return false;
  }
  std::copy(rounded.begin(), rounded.end(), group.begin());
  return true;
}

}  // namespace

double with_digits(double value, int digits) {
  return parse_number(fmt::format("{:.{}e}", value, digits - 1), '.').value_or(value);
}

void shorten_probabilities(const Terms& terms, Model& model) {
  const Layout layout(terms, model);
  std::vector<double> probabilities = layout.probabilities(model);
  for (const Groups::Range range : layout.groups.ranges()) {
    std::vector<double> movable;
    double total = 1;
    for (size_t index = range.first; index < range.end(); ++index) {
      if (layout.groups.is_frozen(index)) {
        total -= probabilities[index];
      } else {
        movable.push_back(probabilities[index]);
      }
    }
    bool is_done = movable.empty();
    for (int digits = 3; !is_done && digits < 10; ++digits) {
      is_done = shorten(movable, total, digits);
    }
    auto shortened = movable.begin();
    for (size_t index = range.first; index < range.end(); ++index) {
      probabilities[index] = layout.groups.is_frozen(index) ? probabilities[index] : *shortened++;
    }
  }
  layout.store(probabilities, model);
}

}  // namespace lohmm
