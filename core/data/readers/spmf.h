#pragma once

#include "data/importer.h"

namespace lohmm {

/// SPMF's sequences, where -1 ends a set of items and -2 a sequence.
Match detect_spmf(Source head);
void read_spmf(Import& import);

}  // namespace lohmm
