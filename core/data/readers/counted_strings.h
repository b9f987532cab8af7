#pragma once

#include "data/importer.h"

namespace lohmm {

/// The files of the competitions in learning automata. A line has a length and then its symbols,
/// after a label in Abbadingo's.
Match detect_pautomac(Source head);
void read_pautomac(Import& import);
Match detect_abbadingo(Source head);
void read_abbadingo(Import& import);

}  // namespace lohmm
