#pragma once

#include "data/import.h"
#include "jobs/data/describe.h"

// Internal: sequences as text that is short enough to show.

namespace lohmm::jobs {

std::string short_text(const Terms& terms, Term term);

/// Of the first `most` atoms.
std::vector<std::string> short_texts(const Terms& terms, Atoms atoms, size_t most);

ListedSequence listed(const ImportedData& imported, size_t sequence, size_t most_atoms);

}  // namespace lohmm::jobs
