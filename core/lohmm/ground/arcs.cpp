#include "lohmm/ground/arcs.h"

#include <array>

#include "logic/unify.h"
#include "lohmm/ground/merge.h"

namespace lohmm {

Arcs::Arcs(Terms& terms, const Model& model, const Layout& layout, const Rules& rules,
           Lifter& lifter, const GroundingOptions& options, Trellis& trellis)
    : terms_(terms),
      layout_(layout),
      rules_(rules),
      lifter_(lifter),
      options_(options),
      trellis_(trellis),
      must_end_(has_end(model) && !options.prefixes),
      types_(terms, model, layout, lifter, trellis),
      router_(terms, rules, layout, types_, lifter, options, trellis) {
  if (model.smoothing && model.smoothing->unseen > 0) {
    Interner<Term> distinct;
    for (const Transition& transition : model.transitions) {
      if (transition.output) {
        const Term output = canonical(terms, *transition.output);
        if (distinct.intern({&output, 1}).is_new) {
          outputs_.push_back(into_scope(terms, output, Scope::transition));
        }
      }
    }
  }
}

std::span<const Arc> Arcs::from(uint32_t state, Term observation) {
  const auto [id, is_new] = asked_.intern(std::array{state, id_of(observation)});
  if (is_new) {
    const size_t source_draws = trellis_.states[state].size() - 1;
    for (const Move& move : moves_from(state, observation)) {
      arcs_.push_back(arc_of(move, source_draws));
    }
    starts_.push_back(arcs_.size());
  }
  return std::span(arcs_).subspan(starts_[id], starts_[id + 1] - starts_[id]);
}

Move Arcs::without_transition(uint32_t state, Term head, Term output) {
  Move move{Trellis::Detail::no_transition, Term{trellis_.states[state][0]}, head, output, {}};
  for (const uint32_t type : trellis_.states[state].subspan(1)) {
    move.draws.push_back({type, scoped_variable(terms_, Scope::state, move.draws.size())});
  }
  return move;
}

/// Whether the model allows for atoms that no transition emits, and this is one.
bool Arcs::is_unseen(Term observation) {
  if (outputs_.empty()) {
    return false;
  }
  const auto [entry, is_new] = is_unseen_.try_emplace(observation);
  if (is_new) {
    Bindings bindings(terms_);
    entry->second = std::none_of(outputs_.begin(), outputs_.end(), [&](Term output) {
      bindings.undo(0);
      return bindings.unify(output, observation);
    });
  }
  return entry->second;
}

std::vector<Move> Arcs::moves_from(uint32_t state, Term observation) {
  const Term atom{trellis_.states[state][0]};
  const auto pending = trellis_.states[state].subspan(1);
  if (observation == closing && (!must_end_ || atom == known::end)) {
    return {without_transition(state, known::end, known::nil)};
  }
  std::optional<Term> output;
  if (observation != opening && observation != closing) {
    output = into_scope(terms_, observation, Scope::observation);
  }
  std::vector<Move> moves = router_.moves_from(atom, pending, output);
  if (moves.empty() && output && atom != known::end && is_unseen(*output)) {
    Move stay = without_transition(state, atom, *output);
    stay.draws.push_back({types_.type_of_unseen(), scoped_variable(terms_, Scope::transition, 0)});
    for (const Term missing : variables_of(terms_, *output)) {
      stay.draws.push_back({types_.type_of_one(), missing});
    }
    return {stay};
  }
  if (options_.purpose == Purpose::state_paths && moves.size() > 1) {
    return merge_moves(terms_, types_, moves, options_.limits.states);
  }
  return moves;
}

/// Moves `term` into the state scope, numbering variables on from those in `order_`.
Term Arcs::renumbered(Term term) {
  return rewriter_(terms_, term, [&](Term& part) {
    if (!terms_.is_variable(part)) {
      return !terms_.is_ground(part);
    }
    const size_t number = std::find(order_.begin(), order_.end(), part) - order_.begin();
    if (number == order_.size()) {
      order_.push_back(part);
    }
    part = scoped_variable(terms_, Scope::state, number);
    return false;
  });
}

Arc Arcs::arc_of(const Move& move, size_t source_draws) {
  const bool wants_paths = options_.purpose != Purpose::likelihood;
  order_.clear();
  const Term target = renumbered(wants_paths ? move.head : rules_.without_unread(move.head));
  std::vector<uint32_t> state(1 + order_.size(), id_of(target));
  std::vector<uint32_t> factor;
  std::vector<uint32_t> summed_out;
  slots_.clear();
  if (!move.routes && move.transition != Trellis::Detail::no_transition) {
    slots_.push_back(layout_.parameter_of[move.transition]);
  }
  for (const Drawn& draw : move.draws) {
    const uint32_t selection = types_.selection_of(draw.type);
    const auto kept = std::find(order_.begin(), order_.end(), draw.value);
    if (kept != order_.end()) {
      state[1 + (kept - order_.begin())] = draw.type;
    } else if (terms_.is_variable(draw.value)) {
      order_.push_back(draw.value);
      summed_out.push_back(draw.type);
      slots_.push_back(types_.slot_of_sum(draw.type));
    } else if (lifter_.registers_in(draw.value) != 0) {
      factor.insert(factor.end(), {selection, id_of(draw.value)});
    } else {
      slots_.push_back(types_.slot_of_value(selection, draw.value));
    }
  }
  const uint32_t product = move.routes ? router_.times(*move.routes, slots_) : product_of_slots();
  return {trellis_.states.intern(state).id, product, factors_.intern(factor).id,
          wants_paths ? detail_of(move, source_draws, summed_out) : Trellis::Detail{}};
}

Trellis::Detail Arcs::detail_of(const Move& move, size_t source_draws,
                                const std::vector<uint32_t>& summed_out) {
  std::vector<Term> parts{move.source, move.head, move.output};
  for (size_t index = 0; index < source_draws; ++index) {
    parts.push_back(move.draws[index].value);
  }
  return {move.transition, renumbered(terms_.compound(known::cons, parts)),
          trellis_.sum_lists.intern(summed_out).id, move.joins_previous};
}

uint32_t Arcs::product_of_slots() {
  std::sort(slots_.begin(), slots_.end());
  return trellis_.products.intern(slots_).id;
}

Lifter::RegisterSet Arcs::registers_of(uint32_t factor) {
  Lifter::RegisterSet used = 0;
  for (size_t at = 1; at < factors_[factor].size(); at += 2) {
    used |= lifter_.registers_in(Term{factors_[factor][at]});
  }
  return used;
}

uint32_t Arcs::bind(uint32_t factor, size_t draw, const Lifter::Registers& registers) {
  const auto draws = factors_[factor];
  if (2 * draw >= draws.size()) {
    one_ = one_ ? *one_ : types_.slot_of_sum(types_.type_of_one());
    return *one_;
  }
  const auto fill = [&](Term& part) {
    if (!is_register(terms_, part)) {
      return true;
    }
    part = registers[register_number(terms_, part)];
    return false;
  };
  Term value{draws[2 * draw + 1]};
  if (fill(value)) {
    value = rewriter_(terms_, value, fill);
  }
  return types_.slot_of_value(draws[2 * draw], value);
}

size_t Arcs::bytes() const {
  return asked_.bytes() + starts_.size() * sizeof(size_t) + arcs_.size() * sizeof(Arc) +
         factors_.bytes();
}

}  // namespace lohmm
