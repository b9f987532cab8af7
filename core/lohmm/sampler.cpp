#include "lohmm/sampler.h"

#include <numeric>

#include "lohmm/spelling.h"

namespace lohmm {

Sampler::Sampler(Terms& terms, const Model& model)
    : terms_(terms),
      model_(model),
      layout_(terms, model),
      rules_(terms, model, layout_),
      must_end_(has_end(model)),
      bindings_(terms),
      running_sums_(layout_.probabilities(model)) {
  for (const Groups::Range range : layout_.groups.ranges()) {
    const auto group = std::span(running_sums_).subspan(range.first, range.size);
    std::partial_sum(group.begin(), group.end(), group.begin());
  }
}

size_t Sampler::pick(Groups::Range range, Random& random) const {
  return random.pick(std::span(running_sums_).subspan(range.first, range.size));
}

Term Sampler::new_value(const Domain& domain) {
  const std::string stem(terms_.is_callable(domain.name) ? terms_.name(domain.name) : "value");
  for (;;) {
    const Term value = terms_.atom(stem + "_" + std::to_string(++new_values_));
    if (std::find(domain.values.begin(), domain.values.end(), value) == domain.values.end()) {
      return value;
    }
  }
}

Term Sampler::draw_value(uint32_t selection, Random& random) {
  const Layout::PlacedSelection& placed = layout_.selections[selection];
  const Domain& domain = model_.domains[placed.domain];
  const size_t index = domain.kind == DomainKind::identifier ? 0 : pick(placed.range, random);
  const bool is_listed =
      index < domain.values.size() && !is_spelling(terms_, domain, domain.values[index]);
  return is_listed ? domain.values[index] : new_value(domain);
}

/// Every variable of the rule must be bound.
Sampler::TakenTransition Sampler::move_by(const Rules::Rule& rule, Term state) {
  TakenTransition move{
      state, rule.transition, {}, rule.backs_off ? state : bindings_.apply(rule.head), {}};
  if (rule.output) {
    move.output = bindings_.apply(*rule.output);
  }
  const size_t count =
      variables_of(terms_, model_.transitions[rule.transition].body).size() + rule.draws.size();
  for (size_t index = 0; index < count; ++index) {
    move.values.push_back(bindings_.apply(scoped_variable(terms_, Scope::transition, index)));
  }
  return move;
}

Sampler::Run Sampler::run(Random& random, size_t length, std::vector<TakenTransition>* trace,
                          Term from) {
  Run run;
  run.last_state = from;
  const Rules::Branch* fallback = nullptr;
  while (must_end_ ? run.last_state != known::end : run.atoms.size() < length) {
    const Rules::Branch* branch = rules_.match(run.last_state, bindings_, fallback);
    if (branch == nullptr) {
      run.outcome = Outcome::dead_end;
      break;
    }
    const Rules::Rule& rule =
        branch->rules[pick(layout_.groups.ranges()[branch->body_index], random)];
    if (rule.output && run.atoms.size() == length) {
      run.outcome = Outcome::too_long;
      break;
    }
    for (const Layout::PlacedDraw& draw : rule.draws) {
      bindings_.unify(draw.variable, draw_value(draw.selection, random));
    }
    if (trace != nullptr) {
      trace->push_back(move_by(rule, run.last_state));
    }
    fallback = rule.backs_off ? branch->fallback : nullptr;
    run.last_state = rule.backs_off ? run.last_state : bindings_.apply(rule.head);
    if (rule.output) {
      run.atoms.push_back(bindings_.apply(*rule.output));
    }
  }
  return run;
}

}  // namespace lohmm
