#pragma once

#include "data/importer.h"

// CSV, TSV and the like: an event a row, a sequence a row, or a protein or an RNA a row.

namespace lohmm {

Match detect_table(Source head);
Match detect_later_table(Source head);
void read_table(Import& import);

}  // namespace lohmm
