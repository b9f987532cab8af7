#pragma once

#include "lohmm/init/kinds.h"

namespace lohmm::initial {

/// The transitions of a model that is too large to have them all. A step is a pair of kinds.
struct Steps {
  /// Whether a step that the data takes so often gets transitions.
  bool keeps(double count) const {
    return count > dropped_count;
  }
  /// The probability of backing off after a state with these followers: Good and Turing's estimate
  /// of the steps never taken, plus the share of those dropped.
  double backoff(const Counts::Row& followers) const;

  double dropped_count = 0;
  size_t fan = 1;          ///< How many hidden values a step can lead to from each.
  double transitions = 0;  ///< About how many there will be.
  Counts::Row arrivals;    ///< By kind: how many different steps lead to it.
};

Steps choose_steps(const Counts& counts, size_t hidden);

}  // namespace lohmm::initial
