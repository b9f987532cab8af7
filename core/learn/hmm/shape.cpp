#include "learn/hmm/shape.h"

#include <algorithm>

#include "lohmm/rounding.h"

namespace lohmm::learn {

HmmShape::HmmShape(const Channels& channels, const HmmOptions& options)
    : HmmOptions(options), outcomes(channels.frequencies.size()) {
  for (size_t row = 0; row <= states; ++row) {
    std::vector<Groups::Member> members(columns(), {.weight = move_pseudocount});
    for (size_t to = 0; left_to_right && to + 1 < row; ++to) {
      members[to].frozen = true;
    }
    groups.add(members);
  }
  double new_count = 0;
  for (const Channels::Channel& channel : channels.channels) {
    new_count = std::max(new_count, channel.new_count);
  }
  emission_pseudocount = with_digits(std::max(new_count / static_cast<double>(states), 0.01), 2);
  for (size_t state = 0; state < states; ++state) {
    for (const Channels::Channel& channel : channels.channels) {
      groups.add(
          std::vector<Groups::Member>(channel.values.size(), {.weight = emission_pseudocount}));
    }
  }
}

std::vector<double> HmmShape::probabilities_of(const std::vector<double>& counts) const {
  std::vector<double> probabilities(counts.size());
  groups.maximise(counts, 1, probabilities);
  return probabilities;
}

}  // namespace lohmm::learn
