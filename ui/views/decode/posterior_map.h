#pragma once

#include "jobs/model/decode.h"
#include "plots/heat_map.h"

namespace lohmm::ui {

/// A row for each state and a column for each step, with the Viterbi path marked.
HeatMap posterior_map(const jobs::DecodedSequence& sequence);

}  // namespace lohmm::ui
