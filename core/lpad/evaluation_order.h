#pragma once

#include "logic/components.h"

namespace lohmm::lpad {

/// The components that `roots` reach, each after all that it depends on. Coins are made in this
/// order, so it keeps together what belongs to one time step or one subtree.
Graph evaluation_order(const Graph& graph, std::span<const uint32_t> roots);

}  // namespace lohmm::lpad
