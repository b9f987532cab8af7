#pragma once

#include "lohmm/model.h"

namespace lohmm {

/// The Moore form for a language with silent transitions. Each transition that emits becomes a
/// silent choice of a state of its own, which holds the values that the output and head need, and
/// then emits. Throws InputError if that gives more than `max_transitions`.
Model with_emitting_states(Terms& terms, const Model& model, size_t max_transitions);

}  // namespace lohmm
