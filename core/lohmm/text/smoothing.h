#pragma once

#include <string>

#include "logic/clause.h"
#include "logic/remarks.h"
#include "lohmm/model.h"

// smoothing/1 and by_spelling/1, the clauses on what a model's data lacked.

namespace lohmm::text {

inline constexpr const char* smoothing_example = "smoothing([transitions(0.01), selections(0.1)])";

void read_smoothing(Terms& terms, const Clause& clause, Model& model, Remarks& remarks);
/// Once the domains have been read.
void read_by_spelling(Terms& terms, const Clause& clause, Model& model, Remarks& remarks);

std::string format_smoothing(const Smoothing& smoothing);

}  // namespace lohmm::text
