#pragma once

#include <span>

#include "learn/memory/table.h"

// A first look at the data, with many more facts than a state could hold.

namespace lohmm::learn {

struct Scouted {
  bool is_broad = false;           ///< That way of growing did better.
  std::vector<double> fact_gains;  ///< For each fact that was tried.
  double work = 0;
};

/// Grows a tree for one part in either way, on about `most_events` of the `events` that are not
/// held out.
Scouted scout(const Corpus& corpus, uint32_t part, std::vector<uint32_t> events, Reach reach,
              size_t most_events);

/// The facts that gained most, over all parts.
std::vector<Feature> best_facts(const Corpus& corpus, std::span<const Scouted> parts);

}  // namespace lohmm::learn
