#pragma once

#include <algorithm>

#include "data/dataset.h"

namespace lohmm::jobs {

/// Internal. Runs of neighbouring positions, few enough to plot.
struct PositionBins {
  explicit PositionBins(const Dataset& data) {
    constexpr size_t most = 200;
    for (size_t sequence = 0; sequence < data.size(); ++sequence) {
      longest = std::max(longest, data.atoms(sequence).size());
    }
    width = std::max<size_t>((longest + most - 1) / most, 1);
    count = (longest + width - 1) / width;
  }

  size_t longest = 0;
  size_t width = 1;
  size_t count = 0;
};

}  // namespace lohmm::jobs
