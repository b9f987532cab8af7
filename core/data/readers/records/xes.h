#pragma once

#include "data/importer.h"

namespace lohmm {

/// Event logs in XES (IEEE 1849). An event is a row, and a trace's attributes begin with `case:`.
Match detect_xes(Source head);
MadeTable tabulate_xes(const Tabulation& input);

}  // namespace lohmm
