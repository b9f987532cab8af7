#include "jobs/page/graph.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "jobs/frame/loaded.h"
#include "jobs/page/graph_dot.h"
#include "jobs/page/graph_threshold.h"
#include "logic/unify.h"
#include "logic/writer.h"
#include "lohmm/body_order.h"
#include "lohmm/ground/rules.h"
#include "lohmm/model_text.h"

namespace lohmm::jobs {
namespace {

constexpr size_t longest_label = 60;

/// Gives variable `index` the name that `transition` has for it, with primes if that is taken.
void adopt_name(const Transition& transition, size_t index, std::vector<std::string>& names) {
  if (index >= transition.variable_names.size() || !names[index].empty()) {
    return;
  }
  std::string name = transition.variable_names[index];
  if (name.empty() || name == "_") {
    return;
  }
  while (std::find(names.begin(), names.end(), name) != names.end()) {
    name += '\'';
  }
  names[index] = name;
}

class GraphBuilder {
 public:
  GraphBuilder(Terms& terms, const Model& model, bool compact)
      : terms_(terms),
        model_(model),
        bodies_(bodies_of(model)),
        order_(terms, bodies_),
        rules_(terms, model, Layout(terms, model)) {
    graph_.compact = compact;
    graph_.transitions = model.transitions.size();
    graph_.edges.resize(graph_.transitions);
  }

  GraphResult build() {
    for (const Body& body : bodies_) {
      node_for(body.term, names_in(body), "body", model_.transitions[body.transitions[0]].line);
    }
    for (size_t body = 0; body < bodies_.size(); ++body) {
      const std::vector<std::string> names = names_in(bodies_[body]);
      for (const size_t transition : bodies_[body].transitions) {
        add_transition(transition, body, names);
      }
      for (const size_t parent : order_.parents(body)) {
        graph_.edges.push_back({.kind = "specific", .from = parent, .to = body});
      }
    }
    return std::move(graph_);
  }

 private:
  /// A body is drawn once, so all its transitions must call its variables by the same names.
  std::vector<std::string> names_in(const Body& body) const {
    std::vector<std::string> names(variables_of(terms_, body.term).size());
    for (const size_t transition : body.transitions) {
      for (size_t index = 0; index < names.size(); ++index) {
        adopt_name(model_.transitions[transition], index, names);
      }
    }
    return names;
  }

  std::string spell(Term term, const std::vector<std::string>& names) const {
    return write_term(terms_, term, {.variable_names = names, .max_length = longest_label});
  }

  std::string label_of(const Transition& transition, const std::vector<std::string>& names) const {
    if (transition.backs_off()) {
      return "(otherwise)";
    }
    return transition.output ? spell(*transition.output, names) : "";
  }

  /// Atoms that read the same are one node.
  size_t node_for(Term atom, const std::vector<std::string>& names, const char* kind, size_t line) {
    const std::string label = spell(atom, names);
    const auto [entry, is_new] =
        nodes_.try_emplace({canonical(terms_, atom), label}, graph_.nodes.size());
    if (is_new) {
      const bool special = atom == known::start || atom == known::end;
      graph_.nodes.push_back({label, special ? label : kind, line});
    }
    return entry->second;
  }

  size_t node_for_head(const Transition& transition, const std::vector<std::string>& names) {
    const std::vector<size_t> entered = order_.entered_by(transition.head);
    if (graph_.compact && entered.size() == 1) {
      return entered.front();
    }
    const size_t known_nodes = graph_.nodes.size();
    const size_t node = node_for(transition.head, names, "head", transition.line);
    if (node == known_nodes) {
      for (const size_t body : entered) {
        graph_.edges.push_back({.kind = "falls_under", .from = node, .to = body});
      }
    }
    return node;
  }

  size_t fallback_of(size_t body) const {
    const auto branches = rules_.branches_for(bodies_[body].term);
    const auto own =
        std::find_if(branches.begin(), branches.end(),
                     [&](const Rules::Branch& branch) { return branch.body_index == body; });
    return own->fallback->body_index;
  }

  void add_transition(size_t index, size_t body, std::vector<std::string> names) {
    const Transition& transition = model_.transitions[index];
    const size_t bound = names.size();
    names.resize(std::max(bound, transition.variable_names.size()));
    for (size_t drawn = bound; drawn < names.size(); ++drawn) {
      adopt_name(transition, drawn, names);
    }
    const size_t head =
        transition.backs_off() ? fallback_of(body) : node_for_head(transition, names);
    graph_.edges[index] = {.kind = "transition",
                           .from = body,
                           .to = head,
                           .probability = transition.parameter.probability,
                           .output = label_of(transition, names),
                           .clause = write_transition(terms_, transition),
                           .line = transition.line};
  }

  Terms& terms_;
  const Model& model_;
  std::vector<Body> bodies_;  // body i is node i
  BodyOrder order_;
  Rules rules_;
  std::map<std::pair<Term, std::string>, size_t> nodes_;
  GraphResult graph_;
};

}  // namespace

GraphResult graph(Workspace& workspace, const GraphRequest& request) {
  if (request.threshold && !(*request.threshold >= 0 && *request.threshold <= 1)) {
    throw InputError(fmt::format("the threshold must be from 0 to 1, not {}", *request.threshold));
  }
  Terms terms;
  const DecodedText text = prolog_file(workspace, request.model);
  const ModelReading reading = check_model(terms, text.source, workspace.limits().nesting);
  if (!reading.model) {
    throw InputError(reading.diagnostics);
  }
  const Model& model = *reading.model;
  // Rules that all lead to the same few states keep Graphviz busy until it is given up.
  constexpr size_t most_bodies = 300;
  if (const size_t bodies = bodies_of(model).size();
      bodies > most_bodies && !has_plain_steps(model)) {
    throw InputError(fmt::format("the model has {} bodies, and more than {} cannot be drawn",
                                 bodies, most_bodies),
                     "choose a smaller model, such as an earlier step of a search");
  }
  const bool compact = request.compact.value_or(model.transitions.size() > readable_transitions);
  GraphResult result = GraphBuilder(terms, model, compact).build();
  apply_threshold(result, request.threshold);
  result.dot = write_dot(result, true);
  result.outline = write_dot(result, false);
  return result;
}

}  // namespace lohmm::jobs
