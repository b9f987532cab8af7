#pragma once

#include "data/importer.h"

namespace lohmm {

/// JSON and JSON Lines: lists of atoms, records, records with lists of events, and pandas' tables.
Match detect_json(Source head);
MadeTable tabulate_json(const Tabulation& input);

}  // namespace lohmm
