#pragma once

#include <vector>

#include "data/judge/guesswork.h"
#include "data/readers/cells/split_guess.h"

namespace lohmm {

/// The ways to read lines of words as a table. `lines` are the first of a file, from `first_line`.
std::vector<Offer> tables_in_text(cells::Examples lines, size_t first_line);

}  // namespace lohmm
