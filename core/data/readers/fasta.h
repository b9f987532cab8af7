#pragma once

#include "data/importer.h"

namespace lohmm {

/// Residues under a line with `>` and a name. They may be aligned.
Match detect_fasta(Source head);
void read_fasta(Import& import);

}  // namespace lohmm
