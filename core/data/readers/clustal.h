#pragma once

#include "data/importer.h"

namespace lohmm {

/// Alignments as Clustal, MUSCLE and MAFFT write them.
Match detect_clustal(Source head);
void read_clustal(Import& import);

}  // namespace lohmm
