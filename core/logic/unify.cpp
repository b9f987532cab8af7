#include "logic/unify.h"

#include <unordered_map>
#include <unordered_set>

namespace lohmm {

Term Bindings::value_of(Term variable) const {
  const uint32_t index = terms_.variable_index(variable);
  return index < values_.size() ? values_[index] : unbound;
}

Term Bindings::resolve(Term term) const {
  while (terms_.is_variable(term)) {
    const Term value = value_of(term);
    if (value == unbound) {
      break;
    }
    term = value;
  }
  return term;
}

void Bindings::bind(Term variable, Term value) {
  const uint32_t index = terms_.variable_index(variable);
  if (index >= values_.size()) {
    values_.resize(index + 1, unbound);
  }
  values_[index] = value;
  trail_.push_back(index);
}

void Bindings::undo(size_t mark) {
  while (trail_.size() > mark) {
    values_[trail_.back()] = unbound;
    trail_.pop_back();
  }
}

bool Bindings::occurs(Term variable, Term term) const {
  if (terms_.is_ground(term) || terms_.is_variable(term)) {
    return term == variable;
  }
  std::vector<Term> waiting{term};
  while (!waiting.empty()) {
    const Term part = resolve(waiting.back());
    waiting.pop_back();
    if (part == variable) {
      return true;
    }
    if (!terms_.is_ground(part)) {
      const auto arguments = terms_.arguments(part);
      waiting.insert(waiting.end(), arguments.begin(), arguments.end());
    }
  }
  return false;
}

bool Bindings::pair_arguments(Term left, Term right) {
  if (!terms_.is_compound(left) || terms_.signature(left) != terms_.signature(right) ||
      (terms_.is_ground(left) && terms_.is_ground(right))) {
    return false;
  }
  for (size_t index = terms_.arity(left); index-- > 0;) {
    waiting_.emplace_back(terms_.argument(left, index), terms_.argument(right, index));
  }
  return true;
}

bool Bindings::unify(Term left, Term right) {
  waiting_.assign(1, {left, right});
  while (!waiting_.empty()) {
    Term first = resolve(waiting_.back().first);
    Term second = resolve(waiting_.back().second);
    waiting_.pop_back();
    if (first == second) {
      continue;
    }
    if (!terms_.is_variable(first) && terms_.is_variable(second)) {
      std::swap(first, second);
    }
    if (terms_.is_variable(first)) {
      if (occurs(first, second)) {
        return false;
      }
      bind(first, second);
    } else if (!pair_arguments(first, second)) {
      return false;
    }
  }
  return true;
}

bool Bindings::match(Term pattern, Term target) {
  waiting_.assign(1, {pattern, target});
  while (!waiting_.empty()) {
    const auto [part, wanted] = waiting_.back();
    waiting_.pop_back();
    if (!terms_.is_variable(part)) {
      if (part != wanted && !pair_arguments(part, wanted)) {
        return false;
      }
    } else if (value_of(part) == unbound) {
      bind(part, wanted);
    } else if (value_of(part) != wanted) {
      return false;
    }
  }
  return true;
}

Term Bindings::apply(Term term) {
  return rewriter_(terms_, term, [&](Term& part) {
    part = resolve(part);
    return !terms_.is_ground(part);
  });
}

std::vector<Term> variables_of(const Terms& terms, Term term) {
  // A scan beats hashing for the few variables of a clause.
  constexpr size_t few = 16;
  std::vector<Term> variables;
  std::unordered_set<Term> later;
  for_each_subterm(terms, term, [&](Term part) {
    if (!terms.is_variable(part)) {
      return !terms.is_ground(part);
    }
    const auto early = std::span(variables).first(std::min(variables.size(), few));
    if (std::find(early.begin(), early.end(), part) == early.end() &&
        (variables.size() < few || later.insert(part).second)) {
      variables.push_back(part);
    }
    return false;
  });
  return variables;
}

namespace {

/// Variable i becomes 2i + side, so terms of different sides share none.
Term renamed_apart(Terms& terms, Term term, uint32_t side) {
  return map_variables(terms, term, [&](Term variable) {
    return terms.variable(2 * terms.variable_index(variable) + side);
  });
}

}  // namespace

Term skeleton_of(Terms& terms, Term atom) {
  std::vector<Term> blanks(terms.arity(atom));
  for (uint32_t index = 0; index < blanks.size(); ++index) {
    blanks[index] = terms.variable(index);
  }
  return blanks.empty() ? atom : terms.compound(terms.functor(atom), blanks);
}

bool may_unify(const Terms& terms, Term left, Term right) {
  if (left == right || terms.is_variable(left) || terms.is_variable(right)) {
    return true;
  }
  const auto firsts = terms.arguments(left);
  const auto seconds = terms.arguments(right);
  if (firsts.size() != seconds.size() || terms.functor(left) != terms.functor(right)) {
    return false;
  }
  for (size_t index = 0; index < firsts.size(); ++index) {
    if (firsts[index] != seconds[index] && terms.is_ground(firsts[index]) &&
        terms.is_ground(seconds[index])) {
      return false;
    }
  }
  return true;
}

Term canonical(Terms& terms, Term term) {
  std::unordered_map<Term, uint32_t> numbers;
  return map_variables(terms, term, [&](Term variable) {
    const auto next = static_cast<uint32_t>(numbers.size());
    return terms.variable(numbers.try_emplace(variable, next).first->second);
  });
}

bool subsumes(Terms& terms, Term general, Term specific) {
  return may_unify(terms, general, specific) &&
         Bindings(terms).match(renamed_apart(terms, general, 0), renamed_apart(terms, specific, 1));
}

std::optional<Term> greatest_lower_bound(Terms& terms, Term left, Term right) {
  if (!may_unify(terms, left, right)) {
    return std::nullopt;
  }
  Bindings bindings(terms);
  left = renamed_apart(terms, left, 0);
  if (!bindings.unify(left, renamed_apart(terms, right, 1))) {
    return std::nullopt;
  }
  return canonical(terms, bindings.apply(left));
}

}  // namespace lohmm
