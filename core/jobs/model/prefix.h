#pragma once

#include <optional>

#include "jobs/frame/loaded.h"
#include "jobs/model/score.h"
#include "learn/assess/filter.h"
#include "logic/options.h"

// Internal: the beginning of a sequence, which a job goes on from.

namespace lohmm::jobs {

Option prefix_option();

/// Has the filter read the atoms from the start. If it cannot, says why.
std::optional<Impossibility> read_prefix(Inputs& inputs, learn::Filter& filter, Atoms prefix);

}  // namespace lohmm::jobs
