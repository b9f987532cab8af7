#pragma once

#include "lohmm/translate/flat.h"

namespace lohmm {

/// Whether the output depends only on the state that is left: each body has one output, which
/// shares no drawn variable with a head.
bool is_moore(Terms& terms, const Model& model);

/// A model in that form with the same probabilities, after appendix B of the LOHMM paper. It runs
/// one transition ahead, and each state has one more argument for the output that it still owes.
/// A model with silent transitions or ordered bodies gets emitting states instead.
/// Throws InputError if it would have more than `max_transitions`, or if a first state's body
/// depends on a value from an open domain or an identifier.
Model to_moore(Terms& terms, const Model& model, size_t max_transitions = default_max_transitions);

}  // namespace lohmm
