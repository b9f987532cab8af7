#include "lohmm/translate/ground_states.h"

#include <algorithm>
#include <unordered_map>

namespace lohmm {

GroundStates::GroundStates(Terms& terms, const Model& model)
    : terms_(terms),
      model_(model),
      layout_(terms, model),
      rules_(terms, model, layout_),
      bindings_(terms),
      unlisted_(terms.atom("any other value")) {
  size_t deepest = 0;
  for (const Layout::PlacedSelection& placed : layout_.selections) {
    const Domain& domain = model.domains[placed.domain];
    const auto& parameters =
        model.predicates[placed.predicate].arguments[placed.argument].parameters;
    std::vector<Value>& values = values_.emplace_back();
    for (size_t index = 0; index < parameters.size(); ++index) {
      if (parameters[index].probability > 0) {
        const Term value = index < domain.values.size() ? domain.values[index] : unlisted_;
        values.push_back({value, parameters[index].probability});
        deepest = std::max(deepest, depth(value));
      }
    }
    if (domain.kind == DomainKind::identifier) {
      values.push_back({unlisted_, 1});
    }
  }
  // Without a loop that adds to it, a state can gain no more than each head's depth once.
  size_t gain = 0;
  for (const Transition& transition : model.transitions) {
    deepest = std::max({deepest, depth(transition.body), depth(transition.head)});
    gain += terms.is_ground(transition.head) ? 0 : depth(transition.head) - 1;
  }
  constexpr size_t margin = 100;
  depth_limit_ = 2 * deepest + gain + margin;
  waiting_.emplace(0, -int64_t{id_of(known::start)});
}

/// A compound's number is above those of its parts, so one pass in order serves.
size_t GroundStates::depth(Term term) {
  while (depths_.size() <= id_of(term)) {
    uint32_t deepest = 0;
    for (const Term part : terms_.arguments(Term{static_cast<uint32_t>(depths_.size())})) {
      deepest = std::max(deepest, depths_[id_of(part)] + 1);
    }
    depths_.push_back(deepest);
  }
  return depths_[id_of(term)];
}

void GroundStates::find(Term state) {
  if (state == known::end || !found_.insert(state).second) {
    return;
  }
  waiting_.emplace(depth(state), -int64_t{id_of(state)});
  if (depth(state) > depth_limit_) {
    runaway_ = state;
  }
}

std::optional<Term> GroundStates::take() {
  if (waiting_.empty()) {
    return std::nullopt;
  }
  const Term state{static_cast<uint32_t>(-waiting_.top().second)};
  waiting_.pop();
  return state;
}

/// Calls `visit` with each rule that applies, its body matched, and its probability. The rules
/// that `otherwise` leads to stand in its place.
template <class Visit>
void GroundStates::for_each_rule(Term state, Visit visit) {
  double share = 1;
  for (const Rules::Branch* branch = rules_.match(state, bindings_); branch != nullptr;) {
    double passed_on = 0;
    for (const Rules::Rule& rule : branch->rules) {
      const double probability = share * model_.transitions[rule.transition].parameter.probability;
      if (rule.backs_off) {
        passed_on += probability;
      } else if (probability > 0) {
        visit(rule, probability);
      }
    }
    share = passed_on;
    branch = share > 0 ? rules_.match(state, bindings_, branch->fallback) : nullptr;
  }
}

GroundStates::Successor GroundStates::instance(const Rules::Rule& rule, double probability,
                                               std::span<const size_t> choices) {
  const size_t mark = bindings_.mark();
  Successor move{.probability = probability};
  for (size_t index = 0; index < choices.size(); ++index) {
    const Layout::PlacedDraw& draw = rule.draws[index];
    const Value& value = values_[draw.selection][choices[index]];
    bindings_.unify(draw.variable, value.term);
    move.probability *= value.probability;
    if (value.term == unlisted_ &&
        (endless_domain_ == nullptr || !endless_domain_->values.empty())) {
      endless_domain_ = &model_.domains[layout_.selections[draw.selection].domain];
    }
  }
  move.head = bindings_.apply(rule.head);
  if (rule.output) {
    move.output = bindings_.apply(*rule.output);
  }
  bindings_.undo(mark);
  return move;
}

/// Counts like an odometer. Returns false after the last combination.
bool GroundStates::advance(const Rules::Rule& rule, std::span<size_t> choices) const {
  for (size_t index = choices.size(); index-- > 0;) {
    if (++choices[index] < values_[rule.draws[index].selection].size()) {
      return true;
    }
    choices[index] = 0;
  }
  return false;
}

std::vector<GroundStates::Successor> GroundStates::moves_from(Term state, size_t& budget) {
  std::vector<Successor> moves;
  std::unordered_map<uint64_t, size_t> places;
  for_each_rule(state, [&](const Rules::Rule& rule, double probability) {
    std::vector<size_t> choices(rule.draws.size());
    for (bool more = true; more && budget > 0; more = advance(rule, choices)) {
      --budget;
      const Successor move = instance(rule, probability, choices);
      const uint32_t output = move.output ? id_of(*move.output) : UINT32_MAX;
      const auto [place, is_new] =
          places.try_emplace((uint64_t{id_of(move.head)} << 32U) | output, moves.size());
      if (is_new) {
        moves.push_back(move);
        find(move.head);
      } else {
        moves[place->second].probability += move.probability;
      }
    }
  });
  return moves;
}

/// Each drawn value shows in the head or the output, so one rule's instances all differ.
double GroundStates::fewest_moves_from(Term state) {
  double most = 0;
  for_each_rule(state, [&](const Rules::Rule& rule, double /*probability*/) {
    double instances = 1;
    for (const Layout::PlacedDraw& draw : rule.draws) {
      instances *= static_cast<double>(values_[draw.selection].size());
    }
    most = std::max(most, instances);
  });
  return most;
}

}  // namespace lohmm
