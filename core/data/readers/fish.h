#pragma once

#include "data/importer.h"

namespace lohmm {

/// The history of the fish shell.
Match detect_fish(Source head);
void read_fish(Import& import);

}  // namespace lohmm
