#pragma once

#include "data/importer.h"

// RNA as RNAfold prints it: `>name`, the bases, and their structure in dots and brackets.

namespace lohmm {

Match detect_dot_bracket(Source head);
Match detect_later_dot_bracket(Source head);
void read_dot_bracket(Import& import);

}  // namespace lohmm
