#include "learn/draft.h"

#include <fmt/core.h>

#include "logic/unify.h"
#include "lohmm/infer/paths.h"
#include "lohmm/rounding.h"

namespace lohmm::learn {

Draft::Draft(Terms& terms, const Corpus& corpus)
    : terms_(terms), corpus_(corpus), taken_{known::start, known::end, known::otherwise} {
  for (const uint32_t value : corpus.parts[Corpus::predicate_part].values) {
    taken_.insert(terms.functor(corpus.values[value]));
  }
}

Term Draft::name(const std::string& wanted) {
  Term name = terms_.atom(wanted);
  for (size_t number = 2; !taken_.insert(name).second; ++number) {
    name = terms_.atom(fmt::format("{}_{}", wanted, number));
  }
  return name;
}

Term Draft::variable(const std::string& name) {
  const auto [entry, is_new] = variables_.try_emplace(name);
  if (is_new) {
    entry->second = terms_.variable(static_cast<uint32_t>(variable_names_.size()));
    variable_names_.push_back(name);
  }
  return entry->second;
}

Term Draft::blank(size_t number) {
  return variable(fmt::format("V{}", number + 1));
}

void Draft::add(double probability, Term head, Term body, std::optional<Term> output) {
  Transition transition = make_transition(terms_, probability, head, body, output);
  const Term whole = terms_.compound(known::cons, {body, head, output.value_or(known::nil)});
  for (const Term variable : variables_of(terms_, whole)) {
    transition.variable_names.push_back(variable_names_[terms_.variable_index(variable)]);
  }
  written.model.transitions.push_back(std::move(transition));
}

void Draft::note(Term body, std::string comment) {
  written.notes[canonical(terms_, body)] = std::move(comment);
}

size_t Draft::domain_named(const std::string& wanted, std::vector<Term> values) {
  std::vector<Domain>& domains = written.model.domains;
  const auto [entry, is_new] = domains_.try_emplace(values, domains.size());
  if (is_new) {
    domains.push_back(
        {name(values.empty() ? "anything" : wanted), DomainKind::open, std::move(values), 0});
  }
  return entry->second;
}

double Draft::draw_from(Term atom, size_t argument, uint32_t part, const Base& base) {
  const Corpus::Part& drawn = corpus_.parts[part];
  std::map<uint32_t, double> chances;
  for (size_t index = 0; index < drawn.values.size(); ++index) {
    const uint32_t value = drawn.values[index];
    if (base.is_listed[index] && value != Corpus::end_value && !corpus_.has_arguments(value)) {
      chances[value] = base.of_own[index];
    }
  }
  for (const uint32_t value : base.others) {
    chances[value] = base.of_other;
  }
  std::vector<Term> values;
  Selection selection;
  double share = base.of_new;
  for (const auto& [value, chance] : chances) {
    values.push_back(corpus_.values[value]);
    selection.parameters.push_back({chance});
    share += chance;
  }
  selection.parameters.push_back({base.of_new});
  for (Parameter& parameter : selection.parameters) {
    parameter.probability /= share;
  }
  selection.domain = domain_named(
      part == Corpus::predicate_part ? "atom" : part_name(part) + "_value", std::move(values));

  drawing_atoms_ = part == Corpus::predicate_part ? atom : drawing_atoms_;
  Model& model = written.model;
  if (!find_predicate(terms_, model, atom)) {
    const size_t unused = terms_.arity(atom) > 1 ? domain_named("", {}) : selection.domain;
    model.predicates.push_back(
        {terms_.functor(atom), {terms_.arity(atom), uniform_selection(model, unused)}});
  }
  model.predicates[*find_predicate(terms_, model, atom)].arguments[argument] = std::move(selection);
  return share;
}

std::string Draft::part_name(uint32_t part) const {
  const Corpus::Part& named = corpus_.parts[part];
  return part == Corpus::predicate_part
             ? "next"
             : fmt::format("{}_{}", terms_.name(corpus_.values[named.predicate]),
                           named.argument + 1);
}

/// A new atom drawn whole can be any atom with arguments too, so training would give it everything.
void Draft::freeze_new_atoms() {
  if (corpus_.parts.size() == 1) {
    return;
  }
  Model& model = written.model;
  Selection& atoms = model.predicates[*find_predicate(terms_, model, drawing_atoms_)].arguments[0];
  atoms.parameters.back().frozen = true;
  if (atoms.parameters.size() > 1) {
    return;
  }
  for (Transition& transition : model.transitions) {
    if (terms_.signature(transition.head) == terms_.signature(drawing_atoms_) &&
        !draws_of(terms_, transition).empty()) {
      transition.parameter.frozen = true;
    }
  }
}

Written Draft::finish() {
  shorten_probabilities(terms_, written.model);
  freeze_new_atoms();
  // These probabilities are smoothed already, in ways that no pseudocount would repeat.
  written.model.smoothing = Smoothing{.as_written = 3};
  std::stable_sort(
      written.findings.begin(), written.findings.end(),
      [](const Finding& left, const Finding& right) { return left.gain > right.gain; });
  return std::move(written);
}

std::string quoted(Terms& terms, Term term) {
  constexpr size_t longest = 60;
  const Term blanked = map_variables(terms, term, [&](Term) { return terms.variable(0); });
  return "`" + write_with_blanks(terms, blanked, longest) + "`";
}

std::string amount(size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string percent(double share) {
  return share < 0.0095 ? "under 1%" : fmt::format("{:.0f}%", 100 * share);
}

}  // namespace lohmm::learn
