#include "data/typed_sequence.h"

#include "data/readers/cells/line_of_atoms.h"

namespace lohmm {

std::vector<Term> read_typed_sequence(Terms& terms, std::string_view line, const Limits& limits) {
  if (line.find_first_not_of(" \t") == std::string_view::npos) {
    return {};
  }
  const Source source{"sequence", line};
  Remarks remarks(source);
  LineOfAtoms splitter(terms, limits, remarks);
  const Atoms atoms = splitter.read(line, 0);
  if (remarks.error_count() > 0) {
    Diagnostic fault = remarks.diagnostics().front();
    fault.hint = "write atoms such as emacs(intro), with commas or spaces between them";
    throw InputError(std::move(fault));
  }
  return {atoms.begin(), atoms.end()};
}

}  // namespace lohmm
