#include "lpad/grounder.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/option_names.h"
#include "lpad/builtins.h"

namespace lohmm::lpad {
namespace {

// The parts of an item's frame.
enum Part : uint8_t { answer_part, heads_part, annotations_part, variables_part };

/// What an item leaves behind at most, besides its terms: a link, a consumer or a rule.
constexpr size_t bytes_per_item = 96;

}  // namespace

Grounder::Grounder(Terms& terms, const Program& program, const Limits& limits)
    : terms_(terms),
      program_(program),
      max_bytes_(megabytes_to_bytes(limits.memory_megabytes)),
      bindings_(terms) {}

std::vector<AtomId> Grounder::instances(const Goal& goal) {
  const uint32_t table =
      auxiliary_table(terms_.compound("$instance", {goal.term}), goal.term, nothing);
  run();
  return tables_[table].answers;
}

AtomId Grounder::any_instance(const Goal& goal) {
  const Term answer = terms_.compound("$any", {terms_.integer(id_of(goal.term))});
  auxiliary_table(answer, goal.term, nothing);
  run();
  return atom_of(answer, true);
}

std::vector<AtomId> Grounder::everything() {
  std::vector<AtomId> atoms;
  for (const Term predicate : program_.predicates) {
    const uint32_t table = table_of(predicate);
    run();
    atoms.insert(atoms.end(), tables_[table].answers.begin(), tables_[table].answers.end());
  }
  return atoms;
}

std::optional<AtomId> Grounder::find(Term atom) const {
  const auto found = atom_numbers_.find(atom);
  return found == atom_numbers_.end() ? std::nullopt : std::optional(found->second);
}

void Grounder::run() {
  while (!agenda_.empty() || !negating_.empty()) {
    if (agenda_.empty()) {
      // Dropping what a certain atom refutes lets `\+ member(X, Visited)` end a recursion.
      const auto [item, atom] = negating_.back();
      negating_.pop_back();
      if (!is_certain_[atom]) {
        agenda_.push_back(linked(item, atom, true));
      }
      continue;
    }
    const Item item = agenda_.back();
    agenda_.pop_back();
    try {
      check_size(item);
      step(item);
    } catch (const Unevaluable& error) {
      throw item.clause == nothing ? InputError(error.what(), error.hint)
                                   : program_.error(item.clause, error.what(), error.hint);
    }
  }
}

void Grounder::check_size(const Item& item) const {
  if (terms_.bytes() + (work_ + agenda_.size()) * bytes_per_item > max_bytes_) {
    throw Unevaluable(
        fmt::format("the ground program is past the limit of {} MB, at {}", max_bytes_ >> 20U,
                    brief(terms_, terms_.argument(item.frame, answer_part))),
        "look for a recursion that builds ever larger terms, or raise " +
            option_name("max-memory"));
  }
}

void Grounder::step(const Item& item) {
  ++work_;
  if (item.goals == known::nil) {
    finish(item);
    return;
  }
  const Term goal = terms_.argument(item.goals, 0);
  if (is_call(terms_, goal, ",", 2)) {
    agenda_.push_back(with_goals(item, {terms_.argument(goal, 0), terms_.argument(goal, 1)}));
  } else if (is_call(terms_, goal, ";", 2)) {
    agenda_.push_back(with_goals(item, {terms_.argument(goal, 1)}));
    agenda_.push_back(with_goals(item, {terms_.argument(goal, 0)}));
  } else if (is_negation(terms_, goal)) {
    negate(with_goals(item, {}), terms_.argument(goal, 0));
  } else if (is_program_atom(goal)) {
    call(item, goal);
  } else {
    const std::vector<Term> facts = solutions_of(terms_, goal);
    std::for_each(facts.rbegin(), facts.rend(), [&](Term fact) { resume(item, fact, {}); });
  }
}

bool Grounder::is_program_atom(Term goal) const {
  return program_.definitions.count(terms_.signature(goal)) > 0 ||
         !(is_builtin(terms_, goal) || is_negation(terms_, goal) || is_call(terms_, goal, ",", 2) ||
           is_call(terms_, goal, ";", 2));
}

void Grounder::call(const Item& item, Term goal) {
  const uint32_t table = table_of(goal);
  tables_[table].consumers.push_back(item);
  const std::vector<AtomId>& answers = tables_[table].answers;
  std::for_each(answers.rbegin(), answers.rend(),
                [&](AtomId atom) { resume(item, ground_.atoms[atom].term, atom); });
}

void Grounder::negate(const Item& item, Term goal) {
  if (!terms_.is_ground(goal)) {
    // A variable of the negation alone means "for no value". Any other must have its value by now,
    // or the clause would mean different things to different calls.
    const bool is_query = item.position == nothing;
    const Term heads = is_query ? known::nil : terms_.argument(item.frame, heads_part);
    const std::vector<Term> shared = variables_of(terms_, terms_.list({&heads, 1}, item.goals));
    for (const Term variable : variables_of(terms_, goal)) {
      if (std::find(shared.begin(), shared.end(), variable) != shared.end()) {
        throw Unevaluable(
            fmt::format("{} is negated before its variables have values", brief(terms_, goal)),
            "put the goal that binds them first, or write _ for any value");
      }
    }
  }
  if (terms_.is_ground(goal) && is_program_atom(goal)) {
    table_of(goal);
    negating_.emplace_back(item, atom_of(goal, false));
  } else {
    const Term general = canonical(terms_, goal);
    const Term answer = terms_.compound("$any", {terms_.integer(id_of(general))});
    auxiliary_table(answer, general, item.clause);
    negating_.emplace_back(item, atom_of(answer, true));
  }
}

void Grounder::resume(const Item& item, Term fact, std::optional<AtomId> atom) {
  if (bindings_.unify(terms_.argument(item.goals, 0), fact)) {
    Item next = item;
    next.frame = bindings_.apply(item.frame);
    next.goals = bindings_.apply(terms_.argument(item.goals, 1));
    agenda_.push_back(atom && !is_certain_[*atom] ? linked(next, *atom, false) : next);
  }
  bindings_.undo(0);
}

void Grounder::finish(const Item& item) {
  const bool is_auxiliary = item.position == nothing;
  const Term answer = terms_.argument(item.frame, answer_part);
  if (!is_auxiliary && !terms_.is_ground(terms_.argument(item.frame, heads_part))) {
    const std::vector<Term> heads = *terms_.list_items(terms_.argument(item.frame, heads_part));
    const Term open = *std::find_if(heads.begin(), heads.end(),
                                    [&](Term head) { return !terms_.is_ground(head); });
    throw Unevaluable(
        fmt::format("{} still has a variable when its body is proved", brief(terms_, open)),
        "add a goal to the body that gives the variable its values");
  }
  GroundRule rule{item.clause, choice_of(item), is_auxiliary ? 0 : item.position, {}, {}};
  const AtomId atom = atom_of(canonical(terms_, answer), is_auxiliary);
  std::vector<uint32_t> key{atom, rule.choice, rule.outcome};
  for (uint32_t link = item.links; link != nothing; link = links_[link].previous) {
    std::vector<AtomId>& part = links_[link].is_negative ? rule.negative : rule.positive;
    part.push_back(links_[link].atom);
    key.push_back(2 * links_[link].atom + (links_[link].is_negative ? 1 : 0));
  }
  std::reverse(rule.positive.begin(), rule.positive.end());
  std::reverse(rule.negative.begin(), rule.negative.end());
  work_ += key.size() / 4;
  if (rule.choice == GroundRule::definite && item.links == nothing) {
    is_certain_[atom] = true;
  }
  if (rules_seen_.intern(key).is_new) {
    ground_.atoms[atom].rules.push_back(std::move(rule));
  }
  add_answer(item.table, atom);
}

uint32_t Grounder::choice_of(const Item& item) {
  if (item.position == nothing || program_.clauses[item.clause].annotations.empty()) {
    return GroundRule::definite;
  }
  const Term values = canonical(terms_, terms_.argument(item.frame, variables_part));
  const Term key = terms_.compound("$choice", {terms_.integer(item.clause), values});
  const auto [entry, is_new] = choice_numbers_.try_emplace(key, ground_.choices.size());
  if (is_new) {
    const Term annotations = terms_.argument(item.frame, annotations_part);
    ground_.choices.push_back({head_probabilities(terms_, *terms_.list_items(annotations))});
  }
  return entry->second;
}

void Grounder::add_answer(uint32_t table, AtomId atom) {
  if (answered_.insert(uint64_t{table} << 32U | atom).second) {
    tables_[table].answers.push_back(atom);
    for (const Item& consumer : tables_[table].consumers) {
      resume(consumer, ground_.atoms[atom].term, atom);
    }
  }
}

uint32_t Grounder::table_of(Term goal) {
  const Term general = canonical(terms_, goal);
  const auto [entry, is_new] = table_numbers_.try_emplace(general, tables_.size());
  const uint32_t table = entry->second;
  if (!is_new) {
    return table;
  }
  tables_.emplace_back();
  const auto definition = program_.definitions.find(terms_.signature(goal));
  if (definition == program_.definitions.end()) {
    return table;
  }
  const std::vector<size_t> candidates = definition->second.index.candidates(terms_, general);
  for (auto index = candidates.rbegin(); index != candidates.rend(); ++index) {
    const auto [number, position] = definition->second.heads[*index];
    const AnnotatedClause& clause = program_.clauses[number];
    std::vector<Term> variables;
    while (variables.size() < clause.variable_names.size()) {
      variables.push_back(terms_.variable(static_cast<uint32_t>(variables.size())));
    }
    const Term apart = map_variables(terms_, general, [&](Term variable) {
      return terms_.variable(terms_.variable_index(variable) + variables.size());
    });
    if (bindings_.unify(apart, clause.heads[position])) {
      const Term frame =
          terms_.compound("$frame", {clause.heads[position], terms_.list(clause.heads),
                                     terms_.list(clause.annotations), terms_.list(variables)});
      agenda_.push_back({table, number, position, bindings_.apply(frame),
                         bindings_.apply(terms_.list({&clause.body, 1}))});
    }
    bindings_.undo(0);
  }
  return table;
}

uint32_t Grounder::auxiliary_table(Term answer, Term goal, uint32_t clause) {
  const auto [entry, is_new] = table_numbers_.try_emplace(answer, tables_.size());
  if (is_new) {
    tables_.emplace_back();
    agenda_.push_back({entry->second, clause, nothing, terms_.compound("$frame", {answer}),
                       terms_.list({&goal, 1})});
  }
  return entry->second;
}

AtomId Grounder::atom_of(Term term, bool is_auxiliary) {
  const auto [entry, is_new] = atom_numbers_.try_emplace(term, ground_.atoms.size());
  if (is_new) {
    const bool is_instance = is_auxiliary && is_call(terms_, term, "$instance", 1);
    ground_.atoms.push_back({is_instance ? terms_.argument(term, 0) : term, is_auxiliary, {}});
    is_certain_.push_back(false);
  }
  return entry->second;
}

/// With `first` in place of the first goal.
Grounder::Item Grounder::with_goals(Item item, std::initializer_list<Term> first) {
  item.goals = terms_.list({first.begin(), first.size()}, terms_.argument(item.goals, 1));
  return item;
}

Grounder::Item Grounder::linked(Item item, AtomId atom, bool is_negative) {
  links_.push_back({atom, is_negative, item.links});
  item.links = static_cast<uint32_t>(links_.size() - 1);
  return item;
}

}  // namespace lohmm::lpad
