#include "lohmm/ground/lookahead.h"

#include <algorithm>

#include "lohmm/ground/rules.h"

namespace lohmm {

Lookahead::Lookahead(Terms& terms, const Model& model) : terms_(terms) {
  if (has_plain_steps(model)) {
    return;
  }
  std::unordered_map<uint64_t, size_t> numbers;
  std::vector<std::vector<size_t>> by_predicate;
  for (size_t index = 0; index < model.transitions.size(); ++index) {
    const auto [entry, is_new] =
        numbers.try_emplace(terms.signature(model.transitions[index].body), numbers.size());
    by_predicate.resize(numbers.size());
    by_predicate[entry->second].push_back(index);
  }
  // Outlooks only grow more general, so this ends. Files tend to have a state before its heads.
  for (bool changed = true; changed;) {
    changed = false;
    for (auto transitions = by_predicate.rbegin(); transitions != by_predicate.rend();
         ++transitions) {
      changed |= widen(model, *transitions);
    }
  }
}

/// Makes one predicate's outlook cover its transitions, and returns whether it changed.
bool Lookahead::widen(const Model& model, std::span<const size_t> transitions) {
  const Term first_body = model.transitions[transitions.front()].body;
  const Outlook before = outlooks_[terms_.signature(first_body)];
  Outlook after = before;
  std::vector<Sighting> sightings;
  for (const size_t index : transitions) {
    const Transition& transition = model.transitions[index];
    if (transition.backs_off() || transition.body == known::start) {
      continue;
    }
    const Term body = into_scope(terms_, transition.body, Scope::transition);
    const Term head = into_scope(terms_, transition.head, Scope::transition);
    if (transition.output) {
      sightings.push_back({body, into_scope(terms_, *transition.output, Scope::transition)});
      continue;
    }
    after.may_end |= head == known::end || may_end(head);
    if (const std::optional<Term> shown = shown_by(head)) {
      sightings.push_back({body, *shown});
    }
  }
  if (before.pattern) {
    std::vector<Term> arguments(terms_.arity(first_body));
    for (size_t index = 0; index < arguments.size(); ++index) {
      arguments[index] = scoped_variable(terms_, Scope::transition, index);
    }
    const Term general = terms_.compound(terms_.functor(first_body), arguments);
    sightings.push_back({general, *shown_by(general)});
  }
  if (!sightings.empty()) {
    after.pattern = generalise(sightings, 0);
  }
  outlooks_[terms_.signature(first_body)] = after;
  return after.pattern != before.pattern || after.may_end != before.may_end;
}

/// The least general generalisation of what is shown, down to a fixed depth.
Term Lookahead::generalise(std::span<const Sighting> sightings, size_t depth) {
  constexpr size_t deepest = 4;
  const Sighting first = sightings.front();
  for (uint32_t index = 0; index < terms_.arity(first.body); ++index) {
    if (std::all_of(sightings.begin(), sightings.end(),
                    [&](Sighting one) { return terms_.argument(one.body, index) == one.shown; })) {
      return terms_.variable(index + 1);
    }
  }
  const auto differs = [&](Sighting one) {
    return terms_.is_variable(one.shown) ||
           terms_.signature(one.shown) != terms_.signature(first.shown);
  };
  if (depth == deepest || std::any_of(sightings.begin(), sightings.end(), differs)) {
    return terms_.variable(0);
  }
  std::vector<Term> arguments;
  std::vector<Sighting> parts(sightings.begin(), sightings.end());
  for (size_t index = 0; index < terms_.arity(first.shown); ++index) {
    for (size_t at = 0; at < parts.size(); ++at) {
      parts[at].shown = terms_.argument(sightings[at].shown, index);
    }
    arguments.push_back(generalise(parts, depth + 1));
  }
  return terms_.compound(terms_.functor(first.shown), arguments);
}

std::optional<Term> Lookahead::shown_by(Term state) const {
  const auto found = outlooks_.find(terms_.signature(state));
  if (found == outlooks_.end() || !found->second.pattern) {
    return std::nullopt;
  }
  size_t open = 0;
  return map_variables(terms_, *found->second.pattern, [&](Term variable) {
    const uint32_t index = terms_.variable_index(variable);
    return index == 0 ? scoped_variable(terms_, Scope::ahead, open++)
                      : terms_.argument(state, index - 1);
  });
}

bool Lookahead::may_end(Term state) const {
  const auto found = outlooks_.find(terms_.signature(state));
  return found != outlooks_.end() && found->second.may_end;
}

}  // namespace lohmm
