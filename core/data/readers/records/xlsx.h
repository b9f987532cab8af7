#pragma once

#include "data/importer.h"

namespace lohmm {

/// One sheet of an Excel workbook. Throws Unclear where several have cells and none is named.
MadeTable tabulate_xlsx(const Tabulation& input);

}  // namespace lohmm
