#pragma once

#include <optional>
#include <vector>

#include "data/dataset.h"
#include "learn/assess/filter.h"
#include "lohmm/infer/posterior.h"
#include "lohmm/sampler.h"

// What may follow the atoms that a filter has read. Each function leaves the filter as it was.

namespace lohmm::learn {

/// One position ahead, whatever comes before it.
struct Ahead {
  /// Likeliest first. A variable is any one value that the model does not list.
  std::vector<WeightedAtom> atoms;
  double ended = 0;      ///< The probability that the sequence is over before it.
  bool is_exact = true;  ///< Or else estimated from sampled runs.
};

/// Sums over the atoms in between while that leaves few states. A model with a memory soon has
/// too many, and is sampled from then on.
class Lookout {
 public:
  Lookout(Terms& terms, const Model& model, GroundingLimits limits);

  /// `filter` has read `prefix`.
  std::vector<Ahead> look_ahead(Filter& filter, Atoms prefix, size_t steps, size_t most_atoms);

 private:
  void add_exact(Atoms prefix, size_t steps, size_t most_atoms, std::vector<Ahead>& all);
  void add_sampled(Filter& filter, size_t steps, size_t most_atoms, std::vector<Ahead>& all);

  Terms& terms_;
  std::optional<Filter> narrow_;  // with a low limit; none once it has met that
  Sampler sampler_;
};

struct Future {
  std::vector<Term> atoms;
  bool ends = false;
  double probability = 1;
};

/// The likeliest runs of `steps` atoms, or of fewer and the end. It is a beam search, so a run
/// with a very unlikely beginning can be missed.
std::vector<Future> likeliest_futures(Terms& terms, Filter& filter, size_t steps, size_t most);

}  // namespace lohmm::learn
