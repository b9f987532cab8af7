#pragma once

#include <optional>
#include <string>

#include "lohmm/init.h"
#include "lohmm/init/evidence.h"
#include "lohmm/init/kinds.h"
#include "lohmm/init/steps.h"

namespace lohmm::initial {

/// The shape of an initial model.
struct Plan {
  Census census;
  Blocks blocks;
  std::vector<Kind> kinds;
  bool has_known_states = false;  ///< The kinds are `known_kinds`.
  Counts counts;
  Evidence evidence;
  std::optional<Steps> steps;             ///< None if every state leads to every other.
  std::vector<std::string> kind_names;    ///< Distinct.
  std::vector<std::string> domain_names;  ///< Distinct; the last is that of lists of blocks.
};

/// What a kind's states emit, with a variable for each value that they draw.
Term output_of(Terms& terms, const Census& census, const Kind& kind);

/// The states and transitions of `plan`, with the data's frequencies as probabilities.
Model build_model(Terms& terms, const Plan& plan, const InitOptions& options);

}  // namespace lohmm::initial
