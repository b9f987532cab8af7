#pragma once

#include <string_view>

#include "plots/diagram_shapes.h"

// The notation of a model's graph. The kinds are those of jobs/graph.h.

namespace lohmm::ui {

NodeLook look_of_node(std::string_view kind);
EdgeLook look_of_edge(std::string_view kind, double probability);

/// In the width of the current window, with the gap above it.
float graph_legend_height();
void draw_graph_legend();

}  // namespace lohmm::ui
