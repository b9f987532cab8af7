#pragma once

#include <string_view>
#include <vector>

#include "data/importer.h"

namespace lohmm {

/// A letter, a gap, or the `*` that ends a protein.
bool is_residue_mark(char mark);

/// Adds an atom for each letter of `row`, in upper case. Gaps are dropped. `row` is a view into the
/// source, and a fault in it becomes a remark.
void append_residues(Import& import, std::string_view row, std::vector<Term>& atoms);

}  // namespace lohmm
