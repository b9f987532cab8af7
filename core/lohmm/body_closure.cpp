#include "lohmm/body_closure.h"

#include <map>
#include <unordered_set>

#include "logic/diagnostic.h"
#include "logic/term_index.h"
#include "logic/unify.h"

namespace lohmm {
namespace {

/// n bodies can have nearly 2^n lower bounds.
constexpr size_t most_new_bodies = 10000;

TermIndex index_of(const Terms& terms, const std::vector<Body>& bodies) {
  TermIndex index;
  for (const Body& body : bodies) {
    index.add(terms, body.term);
  }
  return index;
}

/// Every lower bound of several bodies arises by meeting one more of the given bodies at a time.
std::vector<Term> all_missing_bodies(Terms& terms, const std::vector<Body>& bodies,
                                     const TermIndex& index) {
  std::vector<Term> closure;
  closure.reserve(bodies.size());
  for (const Body& body : bodies) {
    closure.push_back(body.term);
  }
  std::unordered_set<Term> present(closure.begin(), closure.end());
  for (size_t next = 0; next < closure.size(); ++next) {
    for (const size_t other : index.candidates(terms, closure[next])) {
      const auto bound = greatest_lower_bound(terms, closure[next], bodies[other].term);
      if (bound && present.insert(*bound).second) {
        closure.push_back(*bound);
      }
    }
    if (closure.size() - bodies.size() > most_new_bodies) {
      throw InputError(
          "the bodies overlap in more than " + std::to_string(most_new_bodies) + " ways",
          "make them overlap less, so that fewer need to be added");
    }
  }
  return {closure.begin() + static_cast<ptrdiff_t>(bodies.size()), closure.end()};
}

std::vector<size_t> most_specific_above(Terms& terms, const std::vector<Body>& bodies,
                                        const TermIndex& index, Term term) {
  std::vector<size_t> found;
  const auto covers = [&](size_t general, size_t specific) {
    return subsumes(terms, bodies[general].term, bodies[specific].term);
  };
  for (const size_t next : index.candidates(terms, term)) {
    if (subsumes(terms, bodies[next].term, term) &&
        std::none_of(found.begin(), found.end(), [&](size_t kept) { return covers(next, kept); })) {
      std::erase_if(found, [&](size_t kept) { return covers(kept, next); });
      found.push_back(next);
    }
  }
  return found;
}

/// `transition` for the states of `body`, an instance of its own. Only the body's variables are
/// bound, so each drawn variable stays free and first appears in the same argument as before.
Transition instantiate(Terms& terms, const Transition& transition, Term body) {
  const Term whole = terms.compound(
      known::cons, {transition.body, transition.head, transition.output.value_or(known::nil)});
  const auto offset = static_cast<uint32_t>(variables_of(terms, whole).size());
  const Term apart = map_variables(terms, body, [&](Term variable) {
    return terms.variable(terms.variable_index(variable) + offset);
  });
  Bindings bindings(terms);
  bindings.match(transition.body, apart);
  std::optional<Term> output;
  if (transition.output) {
    output = bindings.apply(*transition.output);
  }
  Transition instance = make_transition(terms, 0, bindings.apply(transition.head), apart, output);
  instance.parameter = transition.parameter;
  return instance;
}

}  // namespace

std::vector<MissingBody> find_missing_bodies(Terms& terms, const std::vector<Body>& bodies,
                                             size_t limit) {
  std::unordered_set<Term> present;
  for (const Body& body : bodies) {
    present.insert(body.term);
  }
  // A ground body is an instance of whatever it overlaps, and is left out.
  std::vector<size_t> indexed;
  TermIndex index;
  std::vector<MissingBody> missing;
  for (size_t later = 0; later < bodies.size() && missing.size() < limit; ++later) {
    const Term term = bodies[later].term;
    if (terms.is_ground(term)) {
      continue;
    }
    for (const size_t candidate : index.candidates(terms, term)) {
      const auto bound = greatest_lower_bound(terms, bodies[indexed[candidate]].term, term);
      if (bound && missing.size() < limit && present.insert(*bound).second) {
        missing.push_back({*bound, indexed[candidate], later});
      }
    }
    index.add(terms, term);
    indexed.push_back(later);
  }
  return missing;
}

std::vector<Body> unordered_bodies(const Terms& terms, const Model& model) {
  std::vector<Body> bodies = bodies_of(model);
  std::erase_if(bodies, [&](const Body& body) { return is_ordered(terms, model, body.term); });
  return bodies;
}

size_t close_under_glb(Terms& terms, Model& model) {
  const std::vector<Body> bodies = unordered_bodies(terms, model);
  const TermIndex index = index_of(terms, bodies);
  const std::vector<Term> missing = all_missing_bodies(terms, bodies, index);
  for (const Term body : missing) {
    const std::vector<size_t> parents = most_specific_above(terms, bodies, index, body);
    std::map<std::pair<Term, std::optional<Term>>, size_t> added;  // by head and output
    for (const size_t parent : parents) {
      for (const size_t number : bodies[parent].transitions) {
        Transition instance = instantiate(terms, model.transitions[number], body);
        instance.parameter.probability /= static_cast<double>(parents.size());
        const auto [entry, is_new] =
            added.try_emplace({instance.head, instance.output}, model.transitions.size());
        if (is_new) {
          model.transitions.push_back(std::move(instance));
          continue;
        }
        Parameter& merged = model.transitions[entry->second].parameter;
        merged.probability = std::min(1.0, merged.probability + instance.parameter.probability);
        merged.frozen = merged.frozen && instance.parameter.frozen;
      }
    }
  }
  return missing.size();
}

}  // namespace lohmm
