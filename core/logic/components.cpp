#include "logic/components.h"

#include <algorithm>

namespace lohmm {

// Tarjan's algorithm, without recursion.
std::vector<std::vector<uint32_t>> components_of(const Graph& graph,
                                                 std::span<const uint32_t> roots) {
  constexpr uint32_t unseen = 0;
  constexpr uint32_t done = UINT32_MAX;
  struct Visit {
    uint32_t vertex;
    uint32_t height;  // of `open`, with this vertex on top
    size_t next_edge = 0;
  };
  std::vector<uint32_t> lowest(graph.size(), unseen);  // the lowest height that it reaches
  std::vector<uint32_t> open;
  std::vector<Visit> path;
  std::vector<std::vector<uint32_t>> components;
  const auto enter = [&](uint32_t vertex) {
    open.push_back(vertex);
    lowest[vertex] = static_cast<uint32_t>(open.size());
    path.push_back({vertex, lowest[vertex]});
  };
  for (const uint32_t root : roots) {
    if (lowest[root] == unseen) {
      enter(root);
    }
    while (!path.empty()) {
      Visit& visit = path.back();
      if (visit.next_edge < graph[visit.vertex].size()) {
        const uint32_t target = graph[visit.vertex][visit.next_edge];
        if (lowest[target] == unseen) {
          enter(target);
        } else {
          lowest[visit.vertex] = std::min(lowest[visit.vertex], lowest[target]);
          ++visit.next_edge;
        }
        continue;
      }
      if (lowest[visit.vertex] == visit.height) {
        components.emplace_back(open.begin() + visit.height - 1, open.end());
        open.resize(visit.height - 1);
        for (const uint32_t member : components.back()) {
          lowest[member] = done;
        }
      }
      path.pop_back();
    }
  }
  return components;
}

}  // namespace lohmm
