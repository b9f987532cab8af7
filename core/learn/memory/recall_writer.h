#pragma once

#include "learn/memory/states.h"

namespace lohmm::learn {

/// Writes the states by which `part` copies its value. They are entered by the predicate `name`,
/// and go to `by_rules` if there is nothing to copy.
void write_recall(Terms& terms, const Corpus& corpus, Draft& draft, MemoryStates& states,
                  uint32_t part, const Recall& recall, Term name, Term by_rules);

}  // namespace lohmm::learn
