#pragma once

#include <functional>
#include <span>
#include <vector>

#include "jobs/frame/loaded.h"
#include "lohmm/ground/ground.h"

// Internal: scoring data whose trellis need not be kept.

namespace lohmm::jobs {

struct Portion {
  const Terms& terms;
  const Trellis& trellis;
  const std::vector<double>& probabilities;
  size_t first;    ///< The index of its first sequence among all.
  size_t threads;  ///< That are left for the work on it.
};

/// With silent transitions a trellis can take kilobytes for each atom, so the data is then
/// grounded in portions, side by side. Otherwise it is one portion.
void for_each_portion(Inputs& inputs, const Model& model, std::span<const Atoms> sequences,
                      size_t threads, const std::function<void(const Portion&)>& visit);

/// Minus infinity for an impossible sequence.
std::vector<double> logliks_of(Inputs& inputs, const Model& model, std::span<const Atoms> sequences,
                               size_t threads);

}  // namespace lohmm::jobs
