#include "views/graph/model_picture.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "jobs/page/graph_dot.h"
#include "platform/mirror.h"
#include "platform/platform.h"
#include "views/graph/legend.h"
#include "widgets/controls.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

/// 12 for the node "n12" or the edge "e12".
size_t index_in(const std::string& name) {
  return std::stoul(name.substr(1));
}

bool have_same_transitions(const jobs::GraphResult& left, const jobs::GraphResult& right) {
  const auto transitions = std::span(left.edges).first(left.transitions);
  return left.transitions == right.transitions &&
         std::equal(transitions.begin(), transitions.end(), right.edges.begin(),
                    [](const auto& one, const auto& other) { return one.clause == other.clause; });
}

std::string line_of(const jobs::GraphEdge& edge) {
  return fmt::format("{} : {}", format_probability(edge.probability), edge.clause);
}

}  // namespace

void ModelPicture::show(jobs::GraphResult graph) {
  waiting_ = std::move(graph);
}

void ModelPicture::move_to(const jobs::GraphResult& graph) {
  jobs::GraphResult& target = waiting_ ? *waiting_ : graph_;
  if (!have_same_transitions(target, graph)) {
    return;
  }
  for (size_t index = 0; index < target.transitions; ++index) {
    target.edges[index].probability = graph.edges[index].probability;
  }
}

void ModelPicture::ease() {
  constexpr double seconds_to_settle = 0.14;
  // The first frame after a rest would otherwise jump.
  const double elapsed = std::min(ImGui::GetIO().DeltaTime, 0.05F);
  const double share = 1 - std::exp(-elapsed / seconds_to_settle);
  for (size_t index = 0; index < graph_.transitions; ++index) {
    const double target = graph_.edges[index].probability;
    if (index == eased_.size()) {
      eased_.push_back(target);
    } else if (std::abs(target - eased_[index]) < 0.002) {
      eased_[index] = target;
    } else {
      eased_[index] += (target - eased_[index]) * share;
      platform::request_frame();
    }
  }
}

std::vector<NodeLook> ModelPicture::node_looks() const {
  std::vector<NodeLook> looks;
  for (const platform::PlacedNode& placed : diagram_.placement().nodes) {
    looks.push_back(look_of_node(graph_.nodes.at(index_in(placed.name)).kind));
  }
  return looks;
}

std::vector<EdgeLook> ModelPicture::edge_looks() const {
  std::vector<EdgeLook> looks;
  for (const platform::PlacedEdge& placed : diagram_.placement().edges) {
    const size_t index = index_in(placed.id);
    const jobs::GraphEdge& edge = graph_.edges.at(index);
    const bool moves = index < graph_.transitions;
    EdgeLook& look = looks.emplace_back(look_of_edge(edge.kind, moves ? eased_[index] : 0));
    if (moves) {
      look.first_line = jobs::edge_probability(eased_[index]);
      look.mirror_name = fmt::format("graph.edge.{}", index);
      look.description = line_of(edge);
      look.value = edge.probability;
    }
  }
  return looks;
}

const jobs::GraphEdge* ModelPicture::first_transition_at(size_t node) const {
  const auto transitions = std::span(graph_.edges).first(graph_.transitions);
  auto found = std::find_if(transitions.begin(), transitions.end(),
                            [&](const auto& edge) { return edge.from == node; });
  if (found == transitions.end()) {
    found = std::find_if(transitions.begin(), transitions.end(),
                         [&](const auto& edge) { return edge.to == node; });
  }
  return found == transitions.end() ? nullptr : &*found;
}

std::string ModelPicture::describe_node(size_t node) const {
  constexpr size_t most_listed = 12;
  std::vector<const jobs::GraphEdge*> leaving;
  for (const jobs::GraphEdge& edge : graph_.edges) {
    if (edge.from == node) {
      leaving.push_back(&edge);
    }
  }
  if (leaving.empty()) {
    return graph_.nodes[node].kind == "end" ? "The run finishes here."
                                            : "No body matches this head: it is a dead end.";
  }
  std::stable_sort(leaving.begin(), leaving.end(), [](const auto* left, const auto* right) {
    return left->probability > right->probability;
  });
  std::string words;
  for (size_t index = 0; index < std::min(leaving.size(), most_listed); ++index) {
    words += (index > 0 ? "\n" : "") + describe_edge(*leaving[index]);
  }
  if (leaving.size() > most_listed) {
    words += fmt::format("\n… and {} more", leaving.size() - most_listed);
  }
  return words;
}

std::string ModelPicture::describe_edge(const jobs::GraphEdge& edge) const {
  const std::string& from = graph_.nodes[edge.from].label;
  const std::string& to = graph_.nodes[edge.to].label;
  if (edge.kind == "specific") {
    return fmt::format("{} is more specific than {}, and wins where both match.", to, from);
  }
  if (edge.kind == "falls_under") {
    return fmt::format("From the head {}, the run goes on at the body {}.", from, to);
  }
  return line_of(edge);
}

const jobs::GraphEdge* ModelPicture::draw() {
  if (!latest().outline.empty() && diagram_.settle(latest().outline) && waiting_) {
    if (!have_same_transitions(graph_, *waiting_)) {
      eased_.clear();
    }
    graph_ = std::move(*waiting_);
    waiting_.reset();
  }
  if (!diagram_.error().empty()) {
    callout("graph.error", Severity::error, "The graph could not be laid out",
            diagram_.error() + "\nA higher threshold or Compact makes it smaller.");
    if (button({"graph.retry", "Try again", "Lay the graph out in a new worker"})) {
      diagram_.retry();
    }
    return nullptr;
  }
  if (diagram_.placement().nodes.empty()) {
    empty_state("graph.waiting", "Laying out the graph…", "It appears here in a moment.");
    return nullptr;
  }
  ease();
  const Diagram::Pointed pointed = diagram_.draw(node_looks(), edge_looks(), graph_legend_height());
  draw_graph_legend();
  const jobs::GraphEdge* transition = nullptr;
  std::string words;
  if (pointed.node) {
    const size_t node = index_in(diagram_.placement().nodes[*pointed.node].name);
    words = describe_node(node);
    transition = first_transition_at(node);
  } else if (pointed.edge) {
    const jobs::GraphEdge& edge =
        graph_.edges[index_in(diagram_.placement().edges[*pointed.edge].id)];
    words = describe_edge(edge);
    transition = edge.kind == "transition" ? &edge : nullptr;
  }
  if (!words.empty()) {
    show_tooltip(words);
    mirror::text("graph.hover", words);
  }
  if (transition != nullptr) {
    ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  }
  return pointed.clicked ? transition : nullptr;
}

}  // namespace lohmm::ui
