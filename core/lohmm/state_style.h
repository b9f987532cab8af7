#pragma once

#include "lohmm/model.h"

// What the states of a model stand for, judged from its transitions.

namespace lohmm {

/// Whether an atom belongs with the state that emitting it leads to, and not with the one that is
/// left. So it is where runs begin in states of their own, and no atom is settled beforehand.
bool emits_on_arrival(Terms& terms, const Model& model);

/// Whether a state's arguments never bear on a later state, as in an ordinary HMM. Its name then
/// says all that the atom does not.
bool remembers_nothing(Terms& terms, const Model& model);

/// Whether the two terms have a variable in common.
bool share_variables(const Terms& terms, Term left, Term right);

}  // namespace lohmm
