#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "logic/terms.h"

namespace lohmm {

/// In a sparse model nearly every prefix leaves another set of states alive, and each set would
/// need steps of its own. Once steps repeat the same arcs over and over, their targets are widened
/// to all the states that their observation is known to lead to. The extra ones get the value 0,
/// and the number of layers then follows the model and not the data.
class Widener {
 public:
  /// Notes a new step, and the number of distinct arcs so far. Returns the states to use in place
  /// of its `targets`, which ascend; empty to keep them.
  std::span<const uint32_t> widen(Term observation, std::span<const uint32_t> targets, size_t edges,
                                  size_t arcs);

 private:
  struct Targets {
    std::vector<uint32_t> seen;  // with repeats
    std::vector<uint32_t> wide;  // ascending; fixed between snapshots, so that layers recur
  };

  void take_snapshot();

  std::unordered_map<Term, Targets> by_observation_;
  size_t edges_since_snapshot_ = 0;
};

}  // namespace lohmm
