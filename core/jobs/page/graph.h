#pragma once

#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

/// What is unset is chosen to keep the picture readable.
struct GraphRequest {
  std::string model;
  /// Transitions with less probability are hidden, but for a way to each body from `start`, and
  /// a body's one likeliest.
  std::optional<double> threshold;
  /// Leaves out the outputs, and each head that falls under just one body.
  std::optional<bool> compact;
  LOHMM_FIELDS(model, threshold, compact)
};

struct GraphNode {
  std::string label;
  std::string kind;  ///< "start", "end", "body" or "head".
  size_t line = 0;   ///< Of the first transition that has it.
  bool shown = false;
  LOHMM_FIELDS(label, kind, line, shown)
};

struct GraphEdge {
  /// "transition"; "specific", from a body to a more specific one; or "falls_under", from a head
  /// to a body.
  std::string kind;
  size_t from = 0;
  size_t to = 0;
  bool shown = true;
  // The rest is for transitions.
  double probability = 0;
  std::string output;
  std::string clause;
  size_t line = 0;
  LOHMM_FIELDS(kind, from, to, shown, probability, output, clause, line)
};

struct GraphResult {
  std::vector<GraphNode> nodes;
  std::vector<GraphEdge> edges;  ///< The transitions come first, in the order of the file.
  size_t transitions = 0;
  size_t shown_transitions = 0;
  double threshold = 0;
  bool compact = false;
  /// What is shown, for Graphviz. Node i is named "n" and i, and edge i has the id "e" and i.
  std::string dot;
  /// The same with every probability 0, so that it stays as it is under training.
  std::string outline;
  LOHMM_FIELDS(nodes, edges, transitions, shown_transitions, threshold, compact, dot, outline)
};

/// A model in the notation of the LOHMM paper's figure 1.
GraphResult graph(Workspace& workspace, const GraphRequest& request);
struct Graph : PageJob<"graph", graph> {};

}  // namespace lohmm::jobs
