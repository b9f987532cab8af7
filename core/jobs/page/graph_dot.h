#pragma once

#include <string>

#include "jobs/page/graph.h"

namespace lohmm::jobs {

/// "0.35": always four characters, so that a label keeps its size.
std::string edge_probability(double probability);

/// In points.
double edge_width(double probability);

/// The shown nodes and edges in Graphviz's language.
std::string write_dot(const GraphResult& graph, bool with_probabilities);

}  // namespace lohmm::jobs
