#include "jobs/page/graph_threshold.h"

#include <algorithm>
#include <functional>
#include <map>

namespace lohmm::jobs {
namespace {

using EdgeLists = std::vector<std::vector<size_t>>;

/// For each node, the edge by which a tree from `start` reaches it, grown likeliest edge first.
std::vector<std::optional<size_t>> ways_in(const GraphResult& graph, const EdgeLists& leaving) {
  std::vector<std::optional<size_t>> ways(graph.nodes.size());
  std::multimap<double, size_t, std::greater<>> frontier;
  const auto reach = [&](size_t node) {
    for (const size_t edge : leaving[node]) {
      frontier.emplace(edge < graph.transitions ? graph.edges[edge].probability : 1, edge);
    }
  };
  for (size_t node = 0; node < graph.nodes.size(); ++node) {
    if (graph.nodes[node].kind == "start") {
      reach(node);
    }
  }
  while (!frontier.empty()) {
    const size_t edge = frontier.begin()->second;
    frontier.erase(frontier.begin());
    const size_t node = graph.edges[edge].to;
    if (!ways[node] && graph.nodes[node].kind != "start") {
      ways[node] = edge;
      reach(node);
    }
  }
  return ways;
}

/// None if several share the highest probability, as picking one would mislead.
std::optional<size_t> likeliest_of(const GraphResult& graph, const std::vector<size_t>& edges) {
  std::optional<size_t> likeliest;
  double highest = 0;
  for (const size_t edge : edges) {
    const double probability = graph.edges[edge].probability;
    if (probability >= highest) {
      likeliest = probability > highest ? std::optional(edge) : std::nullopt;
      highest = probability;
    }
  }
  return likeliest;
}

/// By edge: whether it stays at any threshold, so that the graph does not fall apart.
std::vector<bool> skeleton_of(const GraphResult& graph) {
  EdgeLists leaving(graph.nodes.size());
  for (size_t edge = 0; edge < graph.edges.size(); ++edge) {
    leaving[graph.edges[edge].from].push_back(edge);
  }
  const std::vector<std::optional<size_t>> ways = ways_in(graph, leaving);
  std::vector<bool> kept(graph.edges.size());
  for (size_t node = 0; node < graph.nodes.size(); ++node) {
    std::optional<size_t> way = graph.nodes[node].kind == "head" ? std::nullopt : ways[node];
    while (way && !kept[*way]) {
      kept[*way] = true;
      way = ways[graph.edges[*way].from];
    }
  }
  for (const std::vector<size_t>& edges : leaving) {
    if (const auto edge = likeliest_of(graph, edges)) {
      kept[*edge] = true;
    }
  }
  return kept;
}

/// Returns how many transitions are left.
size_t hide_below(double threshold, const std::vector<bool>& skeleton, GraphResult& graph) {
  graph.threshold = threshold;
  graph.shown_transitions = 0;
  for (size_t index = 0; index < graph.transitions; ++index) {
    GraphEdge& edge = graph.edges[index];
    edge.shown = skeleton[index] || edge.probability >= threshold;
    graph.shown_transitions += edge.shown ? 1 : 0;
  }
  return graph.shown_transitions;
}

/// A head goes with the last transition to it.
void hide_unreached_heads(GraphResult& graph) {
  for (GraphNode& node : graph.nodes) {
    node.shown = node.kind != "head";
  }
  for (GraphEdge& edge : graph.edges) {
    if (edge.kind == "falls_under") {
      edge.shown = graph.nodes[edge.from].shown;
    } else if (edge.shown) {
      graph.nodes[edge.to].shown = true;
    }
  }
}

}  // namespace

void apply_threshold(GraphResult& graph, std::optional<double> threshold) {
  const std::vector<bool> skeleton = skeleton_of(graph);
  if (threshold) {
    hide_below(*threshold, skeleton, graph);
  } else {
    const size_t fewest = hide_below(1, skeleton, graph);
    const size_t most = std::max(readable_transitions, fewest + fewest / 3);
    int percent = 0;
    while (hide_below(percent / 100.0, skeleton, graph) > most) {
      ++percent;
    }
  }
  hide_unreached_heads(graph);
}

}  // namespace lohmm::jobs
