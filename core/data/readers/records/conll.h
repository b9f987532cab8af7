#pragma once

#include "data/importer.h"

// A token on each line, and an empty line after each sentence.

namespace lohmm {

/// CoNLL-U and CoNLL-X, with their ten columns.
Match detect_conllu(Source head);
MadeTable tabulate_conllu(const Tabulation& input);

/// A word and then its tags, as in the shared tasks of 2000 to 2003.
Match detect_conll(Source head);
MadeTable tabulate_conll(const Tabulation& input);

}  // namespace lohmm
