#pragma once

#include "data/importer.h"

// A sequence a line: atoms as the papers print them, bare tokens, letters and so on. Or else an
// atom a line, with empty lines between the sequences.

namespace lohmm {

Match detect_plain_text(Source head);
void read_plain_text(Import& import);

}  // namespace lohmm
