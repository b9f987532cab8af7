#include "lohmm/rounding.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lohmm/layout.h"

namespace lohmm {
namespace {

/// The largest takes up what rounding leaves over. Returns false if that would distort it.
bool shorten(std::span<double> group, int digits) {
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
  rounded[largest] =
      std::round((1 - std::accumulate(rounded.begin(), rounded.end(), 0.0)) * finest) / finest;
  if (std::abs(rounded[largest] / group[largest] - 1) > 0.01) {
    return false;
  }
  std::copy(rounded.begin(), rounded.end(), group.begin());
  return true;
}

}  // namespace

void shorten_probabilities(const Terms& terms, Model& model) {
  const Layout layout(terms, model);
  std::vector<double> probabilities = layout.probabilities(model);
  for (const Groups::Range range : layout.groups.ranges()) {
    const auto group = std::span(probabilities).subspan(range.first, range.size);
    bool is_done = layout.groups.free_parameters(range) + 1 != range.size;  // some are frozen
    for (int digits = 3; !is_done && digits < 10; ++digits) {
      is_done = shorten(group, digits);
    }
  }
  layout.store(probabilities, model);
}

}  // namespace lohmm
