#pragma once

#include "lohmm/init/kinds.h"

namespace lohmm::initial {

struct Evidence {
  /// The log probability of the data under symmetric Dirichlet priors. It equals that of
  /// predicting each draw from those before it, with pseudocounts, so it is a held-out figure.
  double log = 0;
  // The pseudocounts to use.
  double transitions = 1;
  double selections = 1;
};

/// Under the priors that make it highest, or if `is_plain` under uniform ones.
Evidence evidence_of(const Counts& counts, bool is_plain);

}  // namespace lohmm::initial
