#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lohmm/ground/ground.h"
#include "lohmm/ground/moves.h"

namespace lohmm {

/// The state that a silent move arrives in, in the form that `MoveFinder` takes.
struct Arrival {
  Arrival(Terms& terms, const Move& move);

  Term state{};
  std::vector<uint32_t> pending;
  std::vector<size_t> draws;  ///< For each pending draw, its place among the move's.
};

/// Follows silent transitions up to the one that emits. Routes that end alike become one move,
/// whose weight is a sum of products in the trellis. Each state on the way is visited once, so
/// the cost follows the number of those states and not the number of routes.
class Router {
 public:
  Router(Terms& terms, const Rules& rules, const Layout& layout, PendingTypes& types,
         Lifter& lifter, const GroundingOptions& options, Trellis& trellis);

  /// As `MoveFinder::find`, but no move is silent.
  std::vector<Move> moves_from(Term state, std::span<const uint32_t> pending,
                               std::optional<Term> observation);
  /// The product of some routes and some slots, which get sorted.
  uint32_t times(uint32_t routes, std::vector<uint32_t>& slots);

 private:
  /// A move by one first transition, and the two products whose product weighs it.
  struct Route {
    Move move;
    uint32_t first;
    uint32_t rest;
  };

  std::vector<Move> follow(std::vector<Move> firsts, size_t source_draws, size_t depth);
  size_t onward(const Arrival& arrival, const Rules::Branch* fallback, size_t depth);
  Move composed(Move first, const Arrival& arrival, const Move& rest);
  Route weighed(Move move, size_t source_draws, uint32_t rest);
  uint32_t sum_over_values(uint32_t type);
  std::vector<Move> joined(std::vector<Route> routes);

  Terms& terms_;
  const Layout& layout_;
  PendingTypes& types_;
  Lifter& lifter_;
  Trellis& trellis_;
  MoveFinder finder_;
  size_t max_moves_;
  std::optional<Term> observation_;
  Interner<uint32_t> visited_;             // state, observation, body, pending types
  std::vector<std::vector<Move>> onward_;  // for each of those
  std::vector<uint32_t> row_;
};

/// Thrown where silent transitions follow each other more often than the stack allows.
void check_route_length(size_t transitions);

}  // namespace lohmm
