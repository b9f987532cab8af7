#pragma once

#include "data/importer.h"

namespace lohmm {

/// What the command `history` prints: a number, perhaps a time, and a command.
Match detect_history_output(Source head);
void read_history_output(Import& import);

}  // namespace lohmm
