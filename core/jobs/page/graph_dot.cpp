#include "jobs/page/graph_dot.h"

#include <fmt/core.h>

namespace lohmm::jobs {
namespace {

/// Graphviz reads backslash codes and HTML entities in a label.
std::string escaped(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') {
      result += '\\';
    }
    result += letter;
    if (letter == '&') {
      result += "amp;";
    }
  }
  return result;
}

std::string_view style_of(const GraphNode& node) {
  if (node.kind == "head") {
    return "style=rounded";
  }
  return node.kind == "body" ? R"(style="rounded,filled")" : R"(style="rounded,bold")";
}

std::string attributes_of(const GraphEdge& edge, double probability, bool compact) {
  if (edge.kind != "transition") {
    return fmt::format("style={}, arrowhead=empty", edge.kind == "specific" ? "dashed" : "dotted");
  }
  const std::string output =
      compact || edge.output.empty() ? "" : "\\n " + escaped(edge.output) + " ";
  return fmt::format(R"(label=" {} {}", penwidth={:.2f})", edge_probability(probability), output,
                     edge_width(probability));
}

}  // namespace

std::string edge_probability(double probability) {
  return probability > 0 && probability < 0.005 ? "<.01" : fmt::format("{:.2f}", probability);
}

double edge_width(double probability) {
  return 0.6 + 5 * probability;
}

std::string write_dot(const GraphResult& graph, bool with_probabilities) {
  std::string dot =
      "digraph lohmm {\n"
      "  node [shape=box, fontname=Courier, fontsize=13, height=0.3, width=0.5, "
      "margin=\"0.08,0.04\"];\n"
      "  edge [fontname=Courier, fontsize=12];\n";
  for (size_t index = 0; index < graph.nodes.size(); ++index) {
    const GraphNode& node = graph.nodes[index];
    if (node.shown) {
      dot += fmt::format("  n{} [label=\"{}\", {}];\n", index, escaped(node.label), style_of(node));
    }
  }
  for (size_t index = 0; index < graph.edges.size(); ++index) {
    const GraphEdge& edge = graph.edges[index];
    if (edge.shown) {
      dot += fmt::format(
          "  n{} -> n{} [id=e{}, {}];\n", edge.from, edge.to, index,
          attributes_of(edge, with_probabilities ? edge.probability : 0, graph.compact));
    }
  }
  return dot + "}\n";
}

}  // namespace lohmm::jobs
