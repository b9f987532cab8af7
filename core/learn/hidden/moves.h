#pragma once

#include "learn/hidden/expect.h"
#include "learn/hidden/survey.h"
#include "stats/random.h"

// Changes to an automaton's structure. Each leaves it with counts that EM can start from.

namespace lohmm::learn {

/// Splits up to `most` states in two: first those whose ways in foretell different symbols, and
/// then, up to `by_chance` more, busy ones at random.
void split_states(Automaton& automaton, const Expectation& seen, size_t most, size_t by_chance,
                  Random& random);

/// Splits every state into two copies of the whole automaton, between which a run seldom changes.
/// That finds what stays the same for long, such as the kind of user.
void double_states(Automaton& automaton, Random& random);

/// Merges the pairs of states that lose less than `price` for each edge saved. The survey saw a
/// `share` of the data.
void merge_states(Automaton& automaton, const Survey& seen, double share, double price);

/// Adds up to `most` edges that promise to gain `price`. The survey still holds afterwards, but
/// the automaton is not tidy.
void add_edges(Automaton& automaton, const Survey& seen, double share, double price, size_t most);

/// Drops the edges whose `merits` are below `least`, and the lowest beyond `most` edges.
void drop_edges(Automaton& automaton, std::span<const float> merits, float least, size_t most);

}  // namespace lohmm::learn
