#pragma once

#include "learn/memory/part_learner.h"

namespace lohmm::learn {

/// The models of all parts, in the corpus's order, as one logical HMM.
Written write_memory_model(Terms& terms, const Corpus& corpus, const std::vector<PartModel>& parts);

/// The transitions that it would have, found without writing its rules.
size_t count_transitions(Terms& terms, const Corpus& corpus, const std::vector<PartModel>& parts);

}  // namespace lohmm::learn
