#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace lohmm {

/// For each vertex, those that it depends on.
using Graph = std::vector<std::vector<uint32_t>>;

/// The strongly connected components that `roots` reach, each after all that it depends on. Their
/// order is that of a depth-first walk.
std::vector<std::vector<uint32_t>> components_of(const Graph& graph,
                                                 std::span<const uint32_t> roots);

}  // namespace lohmm
