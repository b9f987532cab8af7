#pragma once

#include "data/importer.h"

namespace lohmm {

/// An RNA with a line for each base and its partner.
Match detect_bpseq(Source head);
void read_bpseq(Import& import);
Match detect_ct(Source head);
void read_ct(Import& import);

}  // namespace lohmm
