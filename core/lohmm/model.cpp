#include "lohmm/model.h"

#include <unordered_map>
#include <unordered_set>

#include "logic/unify.h"

namespace lohmm {

Transition make_transition(Terms& terms, double probability, Term head, Term body,
                           std::optional<Term> output) {
  const Term parts =
      canonical(terms, terms.compound(known::cons, {body, head, output.value_or(known::nil)}));
  Transition transition;
  transition.parameter.probability = probability;
  transition.body = terms.argument(parts, 0);
  transition.head = terms.argument(parts, 1);
  if (output) {
    transition.output = terms.argument(parts, 2);
  }
  return transition;
}

std::vector<Draw> draws_of(const Terms& terms, const Transition& transition) {
  const std::vector<Term> in_body = variables_of(terms, transition.body);
  std::unordered_set<Term> bound(in_body.begin(), in_body.end());
  std::vector<Draw> draws;
  for (const Term atom : {transition.head, transition.output.value_or(known::nil)}) {
    for (size_t argument = 0; argument < terms.arity(atom); ++argument) {
      for (const Term variable : variables_of(terms, terms.argument(atom, argument))) {
        if (bound.insert(variable).second) {
          draws.push_back({variable, atom, argument});
        }
      }
    }
  }
  return draws;
}

std::vector<Body> bodies_of(const Model& model) {
  std::vector<Body> bodies;
  std::unordered_map<Term, size_t> numbers;
  for (size_t index = 0; index < model.transitions.size(); ++index) {
    const Term body = model.transitions[index].body;
    const auto [entry, is_new] = numbers.try_emplace(body, bodies.size());
    if (is_new) {
      bodies.push_back({body, {}});
    }
    bodies[entry->second].transitions.push_back(index);
  }
  return bodies;
}

std::optional<size_t> find_predicate(const Terms& terms, const Model& model, Term atom) {
  const uint64_t wanted = terms.signature(atom);
  for (size_t index = 0; index < model.predicates.size(); ++index) {
    const Predicate& predicate = model.predicates[index];
    if (Terms::signature(predicate.name, predicate.arguments.size()) == wanted) {
      return index;
    }
  }
  return std::nullopt;
}

bool has_end(const Model& model) {
  return std::any_of(model.transitions.begin(), model.transitions.end(),
                     [](const Transition& transition) { return transition.head == known::end; });
}

bool is_ordered(const Terms& terms, const Model& model, Term atom) {
  return std::find(model.ordered.begin(), model.ordered.end(), terms.signature(atom)) !=
         model.ordered.end();
}

bool has_plain_steps(const Model& model) {
  return model.ordered.empty() &&
         std::none_of(model.transitions.begin(), model.transitions.end(),
                      [](const Transition& one) { return one.is_silent(); });
}

int format_version(const Model& model) {
  const bool spells = std::any_of(model.domains.begin(), model.domains.end(),
                                  [](const Domain& one) { return one.goes_by_spelling; });
  return has_plain_steps(model) && !model.smoothing && !spells ? 1 : 2;
}

Selection uniform_selection(const Model& model, size_t domain) {
  const Domain& declared = model.domains[domain];
  const size_t outcomes = declared.values.size() + (declared.kind == DomainKind::open ? 1 : 0);
  Selection selection;
  selection.domain = domain;
  if (outcomes > 0) {
    selection.parameters.assign(outcomes, {1.0 / static_cast<double>(outcomes), false});
  }
  return selection;
}

}  // namespace lohmm
