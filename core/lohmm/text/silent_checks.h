#pragma once

#include "lohmm/text/parse.h"

namespace lohmm::text {

/// The checks on what version 2 adds: each `otherwise` has one body to go to, no ordered body is
/// hidden by an earlier one, and no run can stay silent for ever.
void check_silent(Terms& terms, const ParsedModel& parsed, Remarks& remarks);

}  // namespace lohmm::text
