#include "lohmm/literal/ground_routes.h"

#include <algorithm>
#include <utility>

#include "lohmm/ground/router.h"

namespace lohmm::literal {

GroundRouteFinder::GroundRouteFinder(Terms& terms, const Model& model)
    : terms_(terms),
      model_(model),
      layout_(terms, model),
      rules_(terms, model, layout_),
      bindings_(terms),
      probabilities_(layout_.probabilities(model)) {
  for (const Domain& domain : model.domains) {
    auto& places = places_.emplace_back();
    for (size_t place = 0; place < domain.values.size(); ++place) {
      places.emplace(domain.values[place], place);
    }
  }
}

const Domain& GroundRouteFinder::domain_of(uint32_t selection) const {
  return model_.domains[layout_.selections[selection].domain];
}

std::optional<size_t> GroundRouteFinder::place_of(uint32_t selection, Term value) const {
  const auto& places = places_[layout_.selections[selection].domain];
  const auto found = places.find(value);
  return found == places.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::vector<GroundRoute>> GroundRouteFinder::find(const State& state,
                                                                std::optional<Term> observation,
                                                                size_t limit) {
  tries_left_ = limit + 1;
  std::vector<GroundRoute> moves;
  follow({{}, state.atom, {}, state, known::nil, LogNumber(1)}, nullptr, observation, moves);
  return tries_left_ > 0 ? std::optional(std::move(moves)) : std::nullopt;
}

/// Adds each way to complete the move `so_far`.
void GroundRouteFinder::follow(const GroundRoute& so_far, const Rules::Branch* fallback,
                               std::optional<Term> observation, std::vector<GroundRoute>& moves) {
  check_route_length(so_far.route.size());
  state_ = so_far.target.atom;
  unseen_.clear();
  for (const uint32_t selection : so_far.target.unseen) {
    unseen_.push_back({scoped_variable(terms_, Scope::state, unseen_.size()), selection});
  }
  const Rules::Branch* branch = rules_.match(state_, bindings_, fallback);
  if (branch == nullptr) {
    return;
  }
  for (const Rules::Rule& rule : branch->rules) {
    try_rule(rule, observation);
  }
  for (auto& [move, rule] : std::exchange(found_, {})) {
    move.route = so_far.route;
    move.route.push_back(rule->transition);
    move.draws.insert(move.draws.begin(), so_far.draws.begin(), so_far.draws.end());
    move.probability = so_far.probability * move.probability;
    if (!rule->is_silent) {
      moves.push_back(std::move(move));
    } else if (tries_left_ > 0) {
      follow(move, rule->backs_off ? branch->fallback : nullptr, observation, moves);
    }
  }
}

/// The observation comes first, so that a value which it shows is looked up and not searched for.
void GroundRouteFinder::try_rule(const Rules::Rule& rule, std::optional<Term> observation) {
  const double probability = model_.transitions[rule.transition].parameter.probability;
  if (probability == 0 || (observation ? !rule.shown : !rule.needs_no_atom)) {
    return;
  }
  partial_.abstract_head = bindings_.apply(rule.head);
  const size_t mark = bindings_.mark();
  if (!observation ||
      bindings_.unify(into_scope(terms_, *observation, Scope::observation), *rule.shown)) {
    draw_from(rule, 0);
  }
  bindings_.undo(mark);
}

void GroundRouteFinder::draw_from(const Rules::Rule& rule, size_t done) {
  if (done == rule.draws.size()) {
    finish(rule);
    return;
  }
  const Layout::PlacedDraw draw = rule.draws[done];
  const Groups::Range range = layout_.selections[draw.selection].range;
  const Domain& domain = domain_of(draw.selection);
  const Term shown = bindings_.apply(draw.variable);
  if (const std::optional<size_t> place = place_of(draw.selection, shown)) {
    draw_as(rule, done, probabilities_[range.first + *place]);
    return;
  }
  const size_t candidates = terms_.is_ground(shown) ? 0 : domain.values.size();
  const size_t mark = bindings_.mark();
  for (size_t place = 0; place < candidates && tries_left_ > 0; ++place) {
    if (bindings_.unify(draw.variable, domain.values[place])) {
      draw_as(rule, done, probabilities_[range.first + place]);
    }
    bindings_.undo(mark);
  }
  if (domain.kind == DomainKind::closed) {
    return;
  }
  unseen_.push_back(draw);
  if (domain.kind == DomainKind::open) {
    draw_as(rule, done, probabilities_[range.end() - 1]);
  } else {
    draw_from(rule, done + 1);
  }
  unseen_.pop_back();
}

void GroundRouteFinder::draw_as(const Rules::Rule& rule, size_t done, double probability) {
  if (probability > 0) {
    const Layout::PlacedDraw draw = rule.draws[done];
    partial_.draws.push_back({draw.selection, bindings_.apply(draw.variable), probability});
    draw_from(rule, done + 1);
    partial_.draws.pop_back();
  }
}

/// An unlisted value was paid for when it was drawn. An identifier is paid for when it is shown.
void GroundRouteFinder::finish(const Rules::Rule& rule) {
  GroundRoute move = partial_;
  for (const Layout::PlacedDraw draw : unseen_) {
    const Term value = bindings_.apply(draw.variable);
    const Domain& domain = domain_of(draw.selection);
    if (place_of(draw.selection, value)) {
      return;
    }
    if (domain.kind == DomainKind::identifier && !terms_.is_variable(value)) {
      move.draws.push_back({draw.selection, value, domain.identifier_probability});
    }
  }
  move.probability = LogNumber(model_.transitions[rule.transition].parameter.probability);
  for (const Factor& factor : move.draws) {
    move.probability = move.probability * LogNumber(factor.probability);
  }
  const Term head = bindings_.apply(rule.backs_off ? state_ : rule.head);
  for (const Term variable : variables_of(terms_, head)) {
    const auto origin = std::find_if(unseen_.begin(), unseen_.end(), [&](const auto& draw) {
      const std::vector<Term> parts = variables_of(terms_, bindings_.apply(draw.variable));
      return std::find(parts.begin(), parts.end(), variable) != parts.end();
    });
    move.target.unseen.push_back(origin->selection);
  }
  move.target.atom = into_scope(terms_, canonical(terms_, head), Scope::state);
  move.output = bindings_.apply(rule.output.value_or(known::nil));
  found_.push_back({std::move(move), &rule});
  tries_left_ -= tries_left_ > 0 ? 1 : 0;
}

}  // namespace lohmm::literal
