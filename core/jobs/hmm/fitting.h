#pragma once

#include <cstddef>

#include "logic/fields.h"

// What the jobs `hmm` and `cluster` have in common.

namespace lohmm::jobs {

inline constexpr size_t most_hmm_states = 200;

struct FitProgress {
  size_t size = 0;      ///< The states or the clusters of the candidate under way.
  double fraction = 0;  ///< An estimate of the work done, from 0 to 1.
  LOHMM_FIELDS(size, fraction)
};

/// How sure the search for the best optimum is.
struct Starts {
  size_t tried = 0;
  size_t finished = 0;  ///< The best of them, which were run to the end.
  size_t agreed = 0;    ///< Those of these that reached the best log-likelihood.
  LOHMM_FIELDS(tried, finished, agreed)
};

}  // namespace lohmm::jobs
