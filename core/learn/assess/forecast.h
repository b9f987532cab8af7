#pragma once

#include <vector>

#include "learn/assess/filter.h"
#include "lohmm/infer/posterior.h"

// What may follow the atoms that a filter has read. Each function leaves the filter as it was.

namespace lohmm::learn {

/// One position ahead, whatever comes before it.
struct Ahead {
  /// Likeliest first. A variable is any one value that the model does not list.
  std::vector<WeightedAtom> atoms;
  double ended = 0;      ///< The probability that the sequence is over before it.
  bool is_exact = true;  ///< False once the states were too many to follow them all.
};

std::vector<Ahead> look_ahead(Terms& terms, Filter& filter, size_t steps, size_t most_atoms);

struct Future {
  std::vector<Term> atoms;
  bool ends = false;
  double probability = 1;
};

/// The likeliest runs of `steps` atoms, or of fewer and the end. It is a beam search, so a run
/// with a very unlikely beginning can be missed.
std::vector<Future> likeliest_futures(Terms& terms, Filter& filter, size_t steps, size_t most);

}  // namespace lohmm::learn
