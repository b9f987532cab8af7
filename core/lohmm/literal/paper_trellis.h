#pragma once

#include <optional>
#include <vector>

#include "data/dataset.h"
#include "lohmm/literal/ground_routes.h"
#include "stats/log_number.h"

// The trellis as the papers draw it, with every ground state spelt out. It is for people to read:
// the engine gets the same numbers without listing the values of a draw.

namespace lohmm::literal {

struct Arc {
  size_t from = 0;    ///< A node of the column before.
  size_t move = 0;    ///< In the trellis's `moves`.
  bool best = false;  ///< Part of the likeliest way into its node.
};

struct Node {
  State state;
  std::vector<Arc> arcs;  ///< Those that lead here.
  LogNumber forward;
  LogNumber backward;
  LogNumber viterbi;  ///< Of the best path of states and atoms to here.
  LogNumber posterior;
  bool on_best_path = false;
};

using Column = std::vector<Node>;

struct PaperTrellis {
  /// `start`, the states before the first atom, those after each atom, and `end` if the model has
  /// it. If no run gets through, the last column is the first that is empty.
  std::vector<Column> columns;
  std::vector<GroundRoute> moves;
  LogNumber likelihood;
};

struct TrellisLimits {
  size_t states = 200;   ///< In one column.
  size_t arcs = 50'000;  ///< In all.
};

/// None past a limit.
std::optional<PaperTrellis> spell_out(Terms& terms, const Model& model, Atoms atoms,
                                      TrellisLimits limits = {});

}  // namespace lohmm::literal
