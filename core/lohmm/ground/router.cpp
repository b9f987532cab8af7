#include "lohmm/ground/router.h"

#include <array>
#include <tuple>

namespace lohmm {
namespace {

bool ends_before(const Move& left, const Move& right) {
  const auto terms_of = [](const Move& move) {
    return std::tie(move.source, move.head, move.output);
  };
  if (terms_of(left) != terms_of(right)) {
    return terms_of(left) < terms_of(right);
  }
  return std::lexicographical_compare(left.draws.begin(), left.draws.end(), right.draws.begin(),
                                      right.draws.end(), [](Drawn one, Drawn other) {
                                        return std::tie(one.type, one.value) <
                                               std::tie(other.type, other.value);
                                      });
}

template <class Replacement>
void map_move(Terms& terms, Move& move, Replacement replacement) {
  const auto map = [&](Term& term) {
    term = terms.is_ground(term) ? term : map_variables(terms, term, replacement);
  };
  for (Drawn& draw : move.draws) {
    map(draw.value);
  }
  map(move.source);
  map(move.head);
  map(move.output);
}

bool shows(const Terms& terms, const Move& move, Term variable) {
  bool found = false;
  for (const Term atom : {move.head, move.output}) {
    for_each_subterm(terms, atom, [&](Term part) {
      found |= part == variable;
      return !terms.is_ground(part);
    });
  }
  return found;
}

}  // namespace

void check_route_length(size_t transitions) {
  constexpr size_t longest = 2000;
  if (transitions > longest) {
    throw InputError(
        "more than " + std::to_string(longest) + " silent transitions can follow each other",
        "shorten the chain of silent states, or the list that they walk along");
  }
}

Arrival::Arrival(Terms& terms, const Move& move) : state(move.head) {
  if (terms.is_ground(state)) {
    return;
  }
  state = map_variables(terms, state, [&](Term variable) {
    size_t place = 0;
    while (move.draws[place].value != variable) {
      ++place;
    }
    const size_t number = std::find(draws.begin(), draws.end(), place) - draws.begin();
    if (number == draws.size()) {
      draws.push_back(place);
      pending.push_back(move.draws[place].type);
    }
    return scoped_variable(terms, Scope::state, number);
  });
}

Router::Router(Terms& terms, const Rules& rules, const Layout& layout, PendingTypes& types,
               Lifter& lifter, const GroundingOptions& options, Trellis& trellis)
    : terms_(terms),
      layout_(layout),
      types_(types),
      lifter_(lifter),
      trellis_(trellis),
      finder_(terms, rules, types, options.limits.states),
      max_moves_(options.limits.states) {}

std::vector<Move> Router::moves_from(Term state, std::span<const uint32_t> pending,
                                     std::optional<Term> observation) {
  std::vector<Move> firsts =
      finder_.find({.state = state, .pending = pending, .observation = observation});
  if (std::none_of(firsts.begin(), firsts.end(), [](const Move& move) { return move.is_silent; })) {
    return firsts;
  }
  // States that hold a memory seldom recur, so old visits are forgotten while they fit the cache.
  constexpr size_t most_remembered = 4096;
  if (onward_.size() > most_remembered) {
    visited_ = {};
    onward_.clear();
  }
  observation_ = observation;
  return follow(std::move(firsts), pending.size(), 0);
}

/// The variables of the moves returned are in the scope `ahead`, numbered by their draws.
std::vector<Move> Router::follow(std::vector<Move> firsts, size_t source_draws, size_t depth) {
  check_route_length(depth);
  std::vector<Route> routes;
  for (Move& first : firsts) {
    if (!first.is_silent) {
      routes.push_back(weighed(std::move(first), source_draws, trellis_.products.intern({}).id));
      continue;
    }
    const Arrival arrival(terms_, first);
    const size_t visit = onward(arrival, first.fallback, depth + 1);
    for (const Move& rest : onward_[visit]) {
      routes.push_back(weighed(composed(first, arrival, rest), source_draws, *rest.routes));
    }
    if (routes.size() > max_moves_) {
      throw too_many_states(max_moves_);
    }
  }
  return joined(std::move(routes));
}

/// The place in `onward_` of the moves from a state on the way.
size_t Router::onward(const Arrival& arrival, const Rules::Branch* fallback, size_t depth) {
  row_.assign({id_of(arrival.state), observation_ ? id_of(*observation_) : UINT32_MAX,
               fallback != nullptr ? static_cast<uint32_t>(fallback->body_index) : UINT32_MAX});
  row_.insert(row_.end(), arrival.pending.begin(), arrival.pending.end());
  const auto [visit, is_new] = visited_.intern(row_);
  if (is_new) {
    onward_.emplace_back();
    std::vector<Move> moves =
        follow(finder_.find({arrival.state, arrival.pending, observation_, fallback, {}}),
               arrival.pending.size(), depth);
    onward_[visit] = std::move(moves);
  }
  return visit;
}

/// `rest` begins with the draws that were pending on arrival, and says what became of them.
Move Router::composed(Move first, const Arrival& arrival, const Move& rest) {
  const size_t passed = arrival.draws.size();
  if (passed > 0) {
    const std::vector<Drawn> before = first.draws;
    first.head = known::nil;
    map_move(terms_, first, [&](Term variable) {
      for (size_t index = 0; index < passed; ++index) {
        if (before[arrival.draws[index]].value == variable) {
          return rest.draws[index].value;
        }
      }
      return variable;
    });
  }
  for (size_t index = 0; index < rest.draws.size(); ++index) {
    if (index < passed) {
      first.draws[arrival.draws[index]].type = rest.draws[index].type;
    } else {
      first.draws.push_back(rest.draws[index]);
    }
  }
  first.head = rest.head;
  first.output = rest.output;
  first.is_silent = false;
  first.fallback = nullptr;
  return first;
}

/// Pays for the first transition, and for each new draw that no later step can learn more of.
Router::Route Router::weighed(Move move, size_t source_draws, uint32_t rest) {
  std::vector<uint32_t> slots{layout_.parameter_of[move.transition]};
  size_t kept = source_draws;
  for (size_t index = source_draws; index < move.draws.size(); ++index) {
    const Drawn draw = move.draws[index];
    const bool is_free = terms_.is_variable(draw.value);
    if (is_free ? shows(terms_, move, draw.value) : lifter_.registers_in(draw.value) != 0) {
      move.draws[kept++] = draw;
    } else if (!is_free) {
      slots.push_back(types_.slot_of_value(types_.selection_of(draw.type), draw.value));
    } else {
      rest = trellis_.products.intern(std::array{Trellis::either, sum_over_values(draw.type), rest})
                 .id;
    }
  }
  move.draws.resize(kept);
  std::vector<Term> order;
  map_move(terms_, move, [&](Term variable) {
    const size_t number = std::find(order.begin(), order.end(), variable) - order.begin();
    if (number == order.size()) {
      order.push_back(variable);
    }
    return scoped_variable(terms_, Scope::ahead, number);
  });
  std::sort(slots.begin(), slots.end());
  return {std::move(move), trellis_.products.intern(slots).id, rest};
}

/// A draw that no state or atom shows is part of the route: its values add up where routes do.
uint32_t Router::sum_over_values(uint32_t type) {
  const Trellis::Sum& sum = trellis_.sums[type];
  if (!trellis_.joins_routes || sum.range.size == 0) {
    return trellis_.products.intern(std::array{types_.slot_of_sum(type)}).id;
  }
  const uint32_t one = trellis_.products.intern({}).id;
  std::vector<uint32_t> row{Trellis::either};
  for_each_addend(sum, [&](uint32_t parameter) {
    row.insert(row.end(), {trellis_.products.intern(std::array{parameter}).id, one});
  });
  return trellis_.products.intern(row).id;
}

std::vector<Move> Router::joined(std::vector<Route> routes) {
  const auto before = [](const Route& left, const Route& right) {
    return ends_before(left.move, right.move);
  };
  if (!std::is_sorted(routes.begin(), routes.end(), before)) {
    std::stable_sort(routes.begin(), routes.end(), before);
  }
  std::vector<Move> moves;
  for (size_t first = 0, end = 0; first < routes.size(); first = end) {
    row_.assign(1, Trellis::either);
    for (; end < routes.size() && !before(routes[first], routes[end]); ++end) {
      row_.insert(row_.end(), {routes[end].first, routes[end].rest});
    }
    const bool is_plain = end == first + 1 && trellis_.products[routes[first].rest].empty();
    moves.push_back(std::move(routes[first].move));
    moves.back().routes = is_plain ? routes[first].first : trellis_.products.intern(row_).id;
  }
  return moves;
}

uint32_t Router::times(uint32_t routes, std::vector<uint32_t>& slots) {
  if (slots.empty()) {
    return routes;
  }
  std::sort(slots.begin(), slots.end());
  const uint32_t plain = trellis_.products.intern(slots).id;
  return trellis_.products.intern(std::array{Trellis::either, routes, plain}).id;
}

}  // namespace lohmm
