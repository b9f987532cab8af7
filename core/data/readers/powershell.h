#pragma once

#include "data/importer.h"

namespace lohmm {

/// The history that PowerShell keeps through PSReadLine.
Match detect_powershell(Source head);
void read_powershell(Import& import);

}  // namespace lohmm
