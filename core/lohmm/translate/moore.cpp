#include "lohmm/translate/moore.h"

#include <algorithm>
#include <map>
#include <set>

#include "logic/unify.h"

#include "lohmm/ground/rules.h"
#include "lohmm/translate/emitting_states.h"
#include "lohmm/translate/first_steps.h"
#include "lohmm/translate/unreached.h"

namespace lohmm {
namespace {

bool contains(const std::vector<Term>& terms, Term term) {
  return std::find(terms.begin(), terms.end(), term) != terms.end();
}

/// What a state's last argument holds, and the output that leaving the state then gives. Their
/// variables are in the observation scope.
struct Debt {
  Term note{};
  Term output{};
};

/// A predicate of the Moore form. Its arguments are any carried draws, a state's, and a debt's
/// note.
struct Family {
  Term name{};
  Term general{};  ///< The most general state of the model's predicate.
  size_t carried = 0;
  std::vector<size_t> debts;
};

class MooreBuilder {
 public:
  MooreBuilder(Terms& terms, const Model& model, size_t limit);
  Model build();

 private:
  Term fresh_name(std::string name, size_t arity);
  Term new_mark();
  Family& family_of(Term head, const std::vector<Draw>& carried);
  std::pair<size_t, Term> note_for(Term output, const std::vector<Term>& known_variables);
  Term arrival(Term head, Term output, Term body, const std::vector<Draw>& carried);
  void add_start();
  void add_bodies(const Family& family, const Debt& debt);
  void add(Parameter parameter, Term head, Term body, Term output, const Transition* origin);

  Terms& terms_;
  const Model& model_;
  size_t limit_;
  Model moore_;
  std::set<uint64_t> taken_;  // signatures
  Term stuck_{};
  std::map<std::vector<uint64_t>, Family> families_;
  std::vector<Debt> debts_;
  std::map<Term, size_t> debt_of_shape_;
  std::vector<std::pair<const Family*, size_t>> owed_;  // each family with each of its debts
};

MooreBuilder::MooreBuilder(Terms& terms, const Model& model, size_t limit)
    : terms_(terms), model_(model), limit_(limit) {
  std::set<uint64_t> drawn_outputs;
  for (const Transition& transition : model.transitions) {
    for (const Draw& draw : draws_of(terms, transition)) {
      if (!contains(variables_of(terms, transition.head), draw.variable)) {
        drawn_outputs.insert(terms.signature(draw.atom));
      }
    }
  }
  moore_.domains = model.domains;
  for (const Predicate& predicate : model.predicates) {
    if (drawn_outputs.contains(Terms::signature(predicate.name, predicate.arguments.size()))) {
      moore_.predicates.push_back(predicate);
    }
  }
  taken_ = drawn_outputs;
  for (const Domain& domain : model.domains) {
    taken_.insert(terms.signature(domain.name));
  }
  moore_.domains.push_back({fresh_name("output", 0), DomainKind::open, {}, 0});
  stuck_ = fresh_name("stuck", 0);
  const Term any = scoped_variable(terms, Scope::observation, 0);
  debts_.push_back({any, any});
}

Term MooreBuilder::fresh_name(std::string name, size_t arity) {
  const size_t stem = name.size();
  for (size_t number = 2; !taken_.insert(Terms::signature(terms_.atom(name), arity)).second;
       ++number) {
    name = name.substr(0, stem) + "_" + std::to_string(number);
  }
  return terms_.atom(name);
}

/// '#1', '#2', ..., after the paper's mark for what is still to be drawn. A name that is new to the
/// store can be no output of the model.
Term MooreBuilder::new_mark() {
  const size_t old_terms = terms_.size();
  for (size_t number = debts_.size();; ++number) {
    const Term mark = terms_.atom("#" + std::to_string(number));
    if (id_of(mark) >= old_terms) {
      return mark;
    }
  }
}

/// A carried draw needs an argument with its own selection, and so a predicate of its own.
Family& MooreBuilder::family_of(Term head, const std::vector<Draw>& carried) {
  std::vector<uint64_t> key{terms_.signature(head)};
  std::vector<Selection> selections;
  for (const Draw& draw : carried) {
    const size_t predicate = find_predicate(terms_, model_, draw.atom).value();
    key.insert(key.end(), {predicate, draw.argument});
    selections.push_back(model_.predicates[predicate].arguments[draw.argument]);
  }
  const auto [entry, is_new] = families_.try_emplace(key);
  Family& family = entry->second;
  if (!is_new) {
    return family;
  }
  const size_t arity = terms_.arity(head);
  const Selection never_drawn = uniform_selection(moore_, moore_.domains.size() - 1);
  const std::optional<size_t> declared = find_predicate(terms_, model_, head);
  std::vector<Term> variables;
  for (size_t argument = 0; argument < arity; ++argument) {
    variables.push_back(terms_.variable(static_cast<uint32_t>(argument)));
    selections.push_back(declared ? model_.predicates[*declared].arguments[argument] : never_drawn);
  }
  selections.push_back(never_drawn);
  const std::string name = (carried.empty() ? "" : "first_") + std::string(terms_.name(head));
  family.name = fresh_name(name, selections.size());
  family.general = terms_.compound(terms_.functor(head), variables);
  family.carried = carried.size();
  if (declared || !carried.empty()) {
    moore_.predicates.push_back({family.name, std::move(selections)});
  }
  return family;
}

/// An output is its own note, unless it has draws of its own. Those wait until it is emitted, and
/// the note is a name for the output's shape, with the values that are known.
std::pair<size_t, Term> MooreBuilder::note_for(Term output,
                                               const std::vector<Term>& known_variables) {
  std::vector<Term> values = variables_of(terms_, output);
  if (std::erase_if(values, [&](Term one) { return !contains(known_variables, one); }) == 0) {
    return {0, output};
  }
  const Term shape = canonical(terms_, terms_.list(values, output));
  const auto [entry, is_new] = debt_of_shape_.try_emplace(shape, debts_.size());
  if (is_new) {
    const Term pair = terms_.compound(known::cons, {terms_.compound(new_mark(), values), output});
    const Term scoped = into_scope(terms_, canonical(terms_, pair), Scope::observation);
    debts_.push_back({terms_.argument(scoped, 0), terms_.argument(scoped, 1)});
  }
  const Term note = terms_.compound(terms_.functor(debts_[entry->second].note), values);
  return {entry->second, note};
}

/// The state that stands for having taken a transition whose output has not been emitted yet.
Term MooreBuilder::arrival(Term head, Term output, Term body, const std::vector<Draw>& carried) {
  std::vector<Term> arguments;
  arguments.reserve(carried.size());
  for (const Draw& draw : carried) {
    arguments.push_back(draw.variable);
  }
  const Term known_parts = terms_.list(arguments, terms_.compound(known::cons, {body, head}));
  const auto [debt, note] = note_for(output, variables_of(terms_, known_parts));
  Family& family = family_of(head, carried);
  if (std::find(family.debts.begin(), family.debts.end(), debt) == family.debts.end()) {
    family.debts.push_back(debt);
    owed_.emplace_back(&family, debt);
  }
  arguments.insert(arguments.end(), terms_.arguments(head).begin(), terms_.arguments(head).end());
  arguments.push_back(note);
  return terms_.compound(family.name, arguments);
}

void MooreBuilder::add_start() {
  std::map<Term, size_t> places;
  for (const FirstStep& step : first_steps(terms_, model_, limit_)) {
    Term head = step.head.value_or(stuck_);
    if (step.output) {
      head = canonical(terms_, arrival(head, *step.output, known::start, step.carried));
    }
    const auto [place, is_new] = places.try_emplace(head, moore_.transitions.size());
    if (is_new) {
      moore_.transitions.push_back(make_transition(terms_, 0, head, known::start, std::nullopt));
    }
    double& probability = moore_.transitions[place->second].parameter.probability;
    probability = std::min(probability + step.probability, 1.0);
  }
}

/// Variables keep the names that they have in `origin`.
void MooreBuilder::add(Parameter parameter, Term head, Term body, Term output,
                       const Transition* origin) {
  if (moore_.transitions.size() >= limit_) {
    throw too_many_transitions("Moore", limit_);
  }
  Transition& made =
      moore_.transitions.emplace_back(make_transition(terms_, 0, head, body, output));
  made.parameter = parameter;
  const Term whole = terms_.compound(known::cons, {body, head, output});
  for (const Term variable : variables_of(terms_, whole)) {
    std::string name = variable == output ? "Output" : "";
    for (size_t index = 0; origin != nullptr && index < origin->variable_names.size(); ++index) {
      const std::string& given = origin->variable_names[index];
      if (variable == scoped_variable(terms_, Scope::transition, index) && given != "Output" &&
          !given.starts_with('_')) {
        name = given;
      }
    }
    made.variable_names.push_back(name);
  }
}

void MooreBuilder::add_bodies(const Family& family, const Debt& debt) {
  const auto scoped = [&](Term term) {
    return into_scope(terms_, term, Scope::transition);
  };
  const auto extended = [&](Term body) {
    std::vector<Term> arguments;
    for (size_t index = 0; index < family.carried; ++index) {
      arguments.push_back(scoped_variable(terms_, Scope::state, index));
    }
    arguments.insert(arguments.end(), terms_.arguments(body).begin(), terms_.arguments(body).end());
    arguments.push_back(debt.note);
    return terms_.compound(family.name, arguments);
  };
  bool is_covered = false;
  for (const Transition& transition : model_.transitions) {
    if (terms_.signature(transition.body) == terms_.signature(family.general)) {
      const Term body = scoped(transition.body);
      const Term head = transition.output
                            ? arrival(scoped(transition.head), scoped(*transition.output), body, {})
                            : known::end;
      add(transition.parameter, head, extended(body), debt.output, &transition);
      is_covered = is_covered || transition.body == family.general;
    }
  }
  // A run that has reached `end` or a dead end still owes its last output.
  const bool ends = family.general == known::end;
  if (ends || (!is_covered && !has_end(model_))) {
    add({1}, ends ? known::end : stuck_, extended(scoped(family.general)), debt.output, nullptr);
  }
}

Model MooreBuilder::build() {
  add_start();
  // NOLINTNEXTLINE(modernize-loop-convert): adding bodies lengthens the list.
  for (size_t done = 0; done < owed_.size(); ++done) {
    const Debt debt = debts_[owed_[done].second];
    add_bodies(*owed_[done].first, debt);
  }
  drop_unreached_bodies(terms_, moore_);
  if (has_end(model_) && !has_end(moore_)) {
    moore_.transitions.push_back({{0, true}, known::start, known::end, std::nullopt, {}, 0});
  }
  if (moore_.predicates.empty()) {
    moore_.domains.clear();
  }
  return std::move(moore_);
}

}  // namespace

bool is_moore(Terms& terms, const Model& model) {
  std::map<Term, Term> outputs;  // by body
  for (const Transition& transition : model.transitions) {
    const std::vector<Term> given = variables_of(terms, transition.body);
    const std::vector<Term> shown = variables_of(terms, transition.output.value_or(known::nil));
    for (const Term variable : variables_of(terms, transition.head)) {
      if (contains(shown, variable) && !contains(given, variable)) {
        return false;
      }
    }
    const Term output = transition.output
                            ? canonical(terms, terms.list({{transition.body, *transition.output}}))
                            : known::nil;
    if (outputs.try_emplace(transition.body, output).first->second != output) {
      return false;
    }
  }
  return true;
}

Model to_moore(Terms& terms, const Model& model, size_t max_transitions) {
  if (!has_plain_steps(model)) {
    return with_emitting_states(terms, model, max_transitions);
  }
  return MooreBuilder(terms, model, max_transitions).build();
}

}  // namespace lohmm
