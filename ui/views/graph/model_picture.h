#pragma once

#include "jobs/page/graph.h"
#include "plots/diagram.h"

namespace lohmm::ui {

/// A model's graph with its legend. Widths glide to each new set of probabilities.
class ModelPicture {
 public:
  /// It takes the place of the graph on show once it is laid out.
  void show(jobs::GraphResult graph);
  /// Takes the probabilities of `graph`, if it has the same transitions, and keeps the layout.
  void move_to(const jobs::GraphResult& graph);

  /// The graph that was given last.
  const jobs::GraphResult& latest() const {
    return waiting_ ? *waiting_ : graph_;
  }
  /// Whether the graph on show is an older one.
  bool is_behind() const {
    return waiting_.has_value();
  }
  Diagram& diagram() {
    return diagram_;
  }
  /// Fills the rest of the window. Returns the transition that was clicked, or null.
  const jobs::GraphEdge* draw();

 private:
  void ease();
  std::vector<NodeLook> node_looks() const;
  std::vector<EdgeLook> edge_looks() const;
  const jobs::GraphEdge* first_transition_at(size_t node) const;
  std::string describe_node(size_t node) const;
  std::string describe_edge(const jobs::GraphEdge& edge) const;

  Diagram diagram_{"graph"};
  jobs::GraphResult graph_;
  std::optional<jobs::GraphResult> waiting_;
  std::vector<double> eased_;  // by transition
};

}  // namespace lohmm::ui
