#pragma once

#include <span>
#include <vector>

#include "lohmm/ground/trellis.h"

namespace lohmm {

/// Numbers the targets and factors of a step's edges from 0, and chooses its form.
struct StepForm {
  /// Each edge comes with a state as its target and a factor of `Arcs`. `layer` has at least
  /// those states.
  StepForm(std::span<Trellis::Edge> edges, uint32_t from_count, std::vector<uint32_t> layer);

  std::vector<uint32_t> targets;  ///< States, ascending.
  std::vector<uint32_t> factors;
  Trellis::Form form = Trellis::Form::sparse;
};

}  // namespace lohmm
