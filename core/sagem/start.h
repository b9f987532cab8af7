#pragma once

#include <span>

#include "data/dataset.h"
#include "lohmm/model.h"

namespace lohmm::sagem {

struct StartOptions {
  /// Without it, a state is the next atom, as in `q(_, _) <- p(X, _) emits p(X)`. With it, a state
  /// is the last atom and the command before, as in `hid(C2, P2, C) <- hid(C, P, _) emits cmd(C2,
  /// P2)`.
  bool remember = false;
  size_t hidden = 2;  ///< Values of one more, hidden, argument; 1 for none.
  bool end = false;   ///< Model the length too.
  /// Predicates with states of their own. The rarer ones share one, which emits any of their atoms.
  size_t predicates = 24;
};

/// The most general model over the alphabet of `sequences`: fully connected, with open domains.
Model most_general_model(Terms& terms, std::span<const Atoms> sequences,
                         const StartOptions& options);

/// Removes the silent transitions from a model in which they are all frozen, as are those that
/// back off in a large model of `initial_model`. Returns whether it was such a model.
bool drop_backoff(Terms& terms, Model& model);

}  // namespace lohmm::sagem
