#include "lohmm/ground/moves.h"

#include "lohmm/ground/limits.h"

namespace lohmm {
namespace {

/// A domain up to this size is split into its values. Excluding them one by one could give a
/// state for each of its subsets.
constexpr size_t small_domain = 16;

bool may_emit(const Terms& terms, const Rules::Branch& branch, Term observation) {
  return std::any_of(branch.shown.begin(), branch.shown.end(),
                     [&](Term output) { return may_unify(terms, observation, output); });
}

}  // namespace

MoveFinder::MoveFinder(Terms& terms, const Rules& rules, PendingTypes& types, size_t max_moves)
    : terms_(terms), rules_(rules), types_(types), max_moves_(max_moves), bindings_(terms) {}

std::vector<Move> MoveFinder::find(const Query& query) {
  query_ = query;
  moves_.clear();
  draws_.clear();
  for (const uint32_t type : query.pending) {
    draws_.push_back({type, scoped_variable(terms_, Scope::state, draws_.size())});
  }
  if (query.branch != nullptr) {
    candidates_.assign(1, query.branch);
  } else {
    rules_.candidates_for(query.state, BodyIndex::Fit::unifies, candidates_);
  }
  for (const Rules::Branch* branch : candidates_) {
    if (!draws_.empty() && query.observation && !may_emit(terms_, *branch, *query.observation)) {
      continue;
    }
    branch_ = branch;
    const bool matches = bindings_.unify(branch->body, query.state);
    for (size_t index = 0; matches && index < branch->rules.size(); ++index) {
      try_rule(branch->rules[index]);
    }
    bindings_.undo(0);
    if (matches && draws_.empty()) {
      break;  // the first body to match a ground state is the one that applies
    }
  }
  return std::move(moves_);
}

void MoveFinder::try_rule(const Rules::Rule& rule) {
  const std::optional<Term> observation = query_.observation;
  if (observation ? !rule.shown || !may_unify(terms_, *observation, *rule.shown)
                  : !rule.needs_no_atom) {
    return;
  }
  const size_t mark = bindings_.mark();
  if (!observation || bindings_.unify(*observation, *rule.shown)) {
    rule_ = &rule;
    for (const Layout::PlacedDraw& draw : rule.draws) {
      draws_.push_back({PendingTypes::fresh(draw.selection), draw.variable});
    }
    settle();
    draws_.resize(draws_.size() - rule.draws.size());
  }
  bindings_.undo(mark);
}

/// Goes on once each draw is either a value that it admits, or free and independent of the rest.
void MoveFinder::settle() {
  std::optional<Term> tied;
  for (const Drawn& draw : draws_) {
    const Term value = bindings_.apply(draw.value);
    if (terms_.is_ground(value)) {
      if (!types_.admits(draw.type, value)) {
        return;
      }
    } else if (value != draw.value && (!tied || terms_.is_compound(value))) {
      tied = value;
    }
  }
  if (tied) {
    enumerate_tied(*tied);
  } else {
    const bool is_chosen = query_.pending.empty() || query_.branch != nullptr;
    avoid_rivals(is_chosen ? branch_->rivals.size() : 0);
  }
}

/// `tied` is a pattern that a draw must match, or a variable that several draws share.
void MoveFinder::enumerate_tied(Term tied) {
  std::vector<Term> values;
  for (const Drawn& draw : draws_) {
    if (bindings_.apply(draw.value) == tied) {
      const auto listed = types_.listed_values(draw.type);
      values.insert(values.end(), listed.begin(), listed.end());
    }
  }
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  const size_t mark = bindings_.mark();
  for (const Term value : values) {
    if (bindings_.unify(tied, value)) {
      settle();
    }
    bindings_.undo(mark);
  }
}

MoveFinder::Demand MoveFinder::demand_of(Term rival) {
  std::vector<size_t> pending;
  for (size_t index = 0; index < draws_.size(); ++index) {
    if (terms_.is_variable(bindings_.resolve(draws_[index].value))) {
      pending.push_back(index);
    }
  }
  const size_t mark = bindings_.mark();
  Demand demand;
  demand.is_possible = bindings_.unify(rival, query_.state);
  std::vector<Term> tied;
  for (size_t at = 0; demand.is_possible && at < pending.size(); ++at) {
    const Drawn& draw = draws_[pending[at]];
    const Term value = bindings_.apply(draw.value);
    if (terms_.is_ground(value)) {
      demand = {types_.admits(draw.type, value), pending[at], value};
    } else if (value != draw.value) {
      tied.push_back(value);
    }
  }
  if (demand.is_possible && !demand.draw && !tied.empty()) {
    // Unlisted values that nothing has revealed match no pattern and differ from each other.
    const auto splittable = std::find_if(pending.begin(), pending.end(), [&](size_t index) {
      const Term value = bindings_.apply(draws_[index].value);
      return types_.has_listed_values(draws_[index].type) &&
             std::find(tied.begin(), tied.end(), value) != tied.end();
    });
    demand.is_possible = splittable != pending.end();
    demand.draw = demand.is_possible ? std::optional(*splittable) : std::nullopt;
  }
  bindings_.undo(mark);
  return demand;
}

/// Emits the instances of the move that no rival from number `first` on matches.
void MoveFinder::avoid_rivals(size_t first) {
  if (first == branch_->rivals.size()) {
    emit();
    return;
  }
  const std::vector<Drawn> before = draws_;
  const Term source = bindings_.apply(query_.state);
  size_t rival = first;
  while (rival < branch_->rivals.size()) {
    const Term body = branch_->rivals[rival];
    const Demand demand = may_unify(terms_, body, source) ? demand_of(body) : Demand{false, {}, {}};
    if (!demand.is_possible) {
      ++rival;
      continue;
    }
    const std::optional<uint32_t> rest = demand.draw ? split_off(demand, rival) : std::nullopt;
    if (!rest) {
      break;
    }
    draws_[*demand.draw].type = *rest;
  }
  if (rival == branch_->rivals.size()) {
    emit();
  }
  draws_ = before;
}

/// Follows up the values of a draw that matter to the rival, and returns the type of the rest.
std::optional<uint32_t> MoveFinder::split_off(const Demand& demand, size_t rival) {
  const Drawn draw = draws_[*demand.draw];
  const bool by_value = demand.value && (!types_.has_listed_values(draw.type) ||
                                         types_.domain_of(draw.type).values.size() > small_domain);
  const auto values = by_value ? std::span(&*demand.value, 1) : types_.listed_values(draw.type);
  const size_t mark = bindings_.mark();
  for (const Term value : values) {
    if (types_.admits(draw.type, value)) {
      bindings_.unify(draw.value, value);
      avoid_rivals(rival);
      bindings_.undo(mark);
    }
  }
  return by_value ? types_.without(draw.type, *demand.value) : types_.without_listed(draw.type);
}

/// Tries each value of a draw that is still open inside `pattern`. Returns false if there is none.
bool MoveFinder::spell_out(Term pattern) {
  const std::vector<Term> open = variables_of(terms_, pattern);
  const auto draw = std::find_if(draws_.begin(), draws_.end(),
                                 [&](Drawn one) { return one.value == open.front(); });
  if (draw == draws_.end()) {
    return false;
  }
  const Drawn drawn = *draw;
  const size_t mark = bindings_.mark();
  for (const Term value : types_.listed_values(drawn.type)) {
    if (types_.admits(drawn.type, value)) {
      bindings_.unify(drawn.value, value);
      emit();
      bindings_.undo(mark);
    }
  }
  return true;
}

void MoveFinder::emit() {
  if (moves_.size() >= max_moves_) {
    throw too_many_states(max_moves_);
  }
  const Term answer = query_.asked ? bindings_.apply(*query_.asked) : known::nil;
  // A route that may end emits nothing some of the time, so it has to be followed further.
  bool is_answered = query_.asked && !rule_->needs_no_atom;
  if (is_answered && terms_.is_variable(answer)) {
    is_answered =
        std::any_of(draws_.begin(), draws_.end(), [&](Drawn draw) { return draw.value == answer; });
  } else if (is_answered && !terms_.is_ground(answer) && query_.asked != query_.observation) {
    if (spell_out(answer)) {
      return;
    }
    is_answered = false;
  }
  Move& move = moves_.emplace_back();
  move.transition = rule_->transition;
  if (is_answered) {
    move.output = answer;
  } else {
    move.source = bindings_.apply(query_.state);
    move.head = rule_->backs_off ? move.source : bindings_.apply(rule_->head);
    move.output = bindings_.apply(rule_->output.value_or(known::nil));
    move.is_silent = rule_->is_silent;
    move.fallback = rule_->backs_off ? branch_->fallback : nullptr;
  }
  move.draws = draws_;
  for (Drawn& draw : move.draws) {
    draw.value = bindings_.apply(draw.value);
  }
}

}  // namespace lohmm
