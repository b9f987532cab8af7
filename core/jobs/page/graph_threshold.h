#pragma once

#include "jobs/page/graph.h"

namespace lohmm::jobs {

/// Internal. Up to this many transitions, a graph can be shown in full.
inline constexpr size_t readable_transitions = 36;

/// Internal. Sets what is shown. With no threshold, takes the lowest that leaves a readable graph.
void apply_threshold(GraphResult& graph, std::optional<double> threshold);

}  // namespace lohmm::jobs
