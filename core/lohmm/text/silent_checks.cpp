#include "lohmm/text/silent_checks.h"

#include <fmt/core.h>

#include <numeric>

#include "logic/components.h"
#include "lohmm/ground/rules.h"
#include "lohmm/text/names.h"

namespace lohmm::text {
namespace {

class SilenceChecker {
 public:
  SilenceChecker(Terms& terms, const ParsedModel& parsed, Remarks& remarks)
      : terms_(terms),
        parsed_(parsed),
        model_(parsed.model),
        remarks_(remarks),
        layout_(terms, model_),
        rules_(terms, model_, layout_),
        bindings_(terms),
        graph_(layout_.bodies.size()) {}

  void run() {
    for (size_t index = 0; index < layout_.bodies.size(); ++index) {
      const Term body = into_scope(terms_, layout_.bodies[index].term, Scope::state);
      std::vector<const Rules::Branch*> covering;
      rules_.candidates_for(body, BodyIndex::Fit::covers, covering);
      std::erase_if(covering, [&](const Rules::Branch* other) { return !covers(*other, body); });
      const auto own =
          std::find_if(covering.begin(), covering.end(),
                       [&](const Rules::Branch* one) { return one->body_index == index; });
      if (own != covering.begin()) {
        remarks_.warning(
            place_of(**own),
            fmt::format("the body {} never applies: {} comes first, and matches all its states",
                        name_of(**own), name_of(*covering.front())),
            "the bodies of an ordered predicate go from specific to general");
      }
      add_edges(**own,
                std::span(covering).subspan(static_cast<size_t>(own - covering.begin()) + 1));
    }
    check_cycles();
  }

 private:
  /// A silent transition that may not lie on a cycle, and the two vertices that it joins.
  struct Link {
    size_t transition;
    uint32_t from;
    uint32_t to;
  };

  bool covers(const Rules::Branch& branch, Term state) {
    bindings_.undo(0);
    return bindings_.match(branch.body, state);
  }

  Span place_of(const Rules::Branch& branch) const {
    return parsed_.transitions[branch.rules.front().transition].body;
  }

  std::string name_of(const Rules::Branch& branch) const {
    const Transition& first = model_.transitions[branch.rules.front().transition];
    return brief(terms_, first.body, first.variable_names);
  }

  void check_fallback(const Rules::Branch& branch, const Rules::Rule& rule,
                      std::span<const Rules::Branch* const> more_general) {
    const Span place = parsed_.transitions[rule.transition].head;
    const bool ordered = is_ordered(terms_, model_, branch.body);
    if (more_general.empty()) {
      return remarks_.error(
          place, fmt::format("otherwise has nowhere to go: no {}body is more general than {}",
                             ordered ? "later " : "", name_of(branch)));
    }
    for (const Rules::Branch* other : more_general.subspan(1)) {
      if (!ordered && !subsumes(terms_, other->body, more_general.front()->body)) {
        return remarks_.error(
            place,
            fmt::format("otherwise could mean {} or {}", name_of(*more_general.front()),
                        name_of(*other)),
            fmt::format("declare ordered({}), and write the one that is meant first",
                        signature_of(terms_, branch.body)));
      }
    }
  }

  /// Whether the head is the body's predicate with a proper part of its first argument.
  bool descends(const Transition& transition) const {
    if (terms_.signature(transition.head) != terms_.signature(transition.body) ||
        !terms_.is_compound(transition.body)) {
      return false;
    }
    const Term whole = terms_.argument(transition.body, 0);
    bool found = false;
    for_each_subterm(terms_, whole, [&](Term part) {
      found |= part != whole && part == terms_.argument(transition.head, 0);
      return !found;
    });
    return found;
  }

  /// A vertex with an edge to each body that may apply to an instance of `head`.
  uint32_t vertex_of(Term head) {
    const Term state = into_scope(terms_, canonical(terms_, head), Scope::state);
    const auto [entry, is_new] = heads_.try_emplace(state, static_cast<uint32_t>(graph_.size()));
    if (is_new) {
      std::vector<uint32_t>& edges = graph_.emplace_back();
      std::vector<const Rules::Branch*> candidates;
      rules_.candidates_for(state, BodyIndex::Fit::unifies, candidates);
      for (const Rules::Branch* branch : candidates) {
        bindings_.undo(0);
        if (bindings_.unify(branch->body, state)) {
          edges.push_back(static_cast<uint32_t>(branch->body_index));
        }
        if (covers(*branch, state)) {
          break;
        }
      }
    }
    return entry->second;
  }

  void add_edges(const Rules::Branch& branch, std::span<const Rules::Branch* const> more_general) {
    const auto from = static_cast<uint32_t>(branch.body_index);
    for (const Rules::Rule& rule : branch.rules) {
      const Transition& transition = model_.transitions[rule.transition];
      if (rule.backs_off) {
        check_fallback(branch, rule, more_general);
        if (branch.fallback != nullptr) {
          graph_[from].push_back(static_cast<uint32_t>(branch.fallback->body_index));
        }
      } else if (rule.is_silent) {
        const uint32_t to = vertex_of(transition.head);
        graph_[from].push_back(to);
        if (!descends(transition)) {
          links_.push_back({rule.transition, from, to});
        }
      }
    }
  }

  void check_cycles() {
    std::vector<uint32_t> vertices(graph_.size());
    std::iota(vertices.begin(), vertices.end(), 0);
    const auto components = components_of(graph_, vertices);
    std::vector<size_t> component_of(graph_.size());
    for (size_t component = 0; component < components.size(); ++component) {
      for (const uint32_t vertex : components[component]) {
        component_of[vertex] = component;
      }
    }
    std::vector<bool> reported(components.size());
    for (const Link link : links_) {
      const size_t component = component_of[link.from];
      if (component == component_of[link.to] && !reported[component]) {
        reported[component] = true;
        remarks_.error(parsed_.transitions[link.transition].clause,
                       "this silent transition is part of a cycle, so a run might never emit again",
                       "add 'emits Output' to one transition of the cycle; a silent loop must stay "
                       "in one predicate and shrink its first argument");
      }
    }
  }

  Terms& terms_;
  const ParsedModel& parsed_;
  const Model& model_;
  Remarks& remarks_;
  Layout layout_;
  Rules rules_;
  Bindings bindings_;
  Graph graph_;  // the bodies, then the heads of silent transitions
  std::unordered_map<Term, uint32_t> heads_;
  std::vector<Link> links_;
};

}  // namespace

void check_silent(Terms& terms, const ParsedModel& parsed, Remarks& remarks) {
  SilenceChecker(terms, parsed, remarks).run();
}

}  // namespace lohmm::text
