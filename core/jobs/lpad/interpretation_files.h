#pragma once

#include "jobs/frame/loaded.h"
#include "lpad/interpretation.h"

namespace lohmm::jobs {

/// Internal. The interpretations in files of `interpretation` facts, and the sequences in any
/// others. Throws InputError.
struct InterpretationFiles {
  InterpretationFiles(Workspace& workspace, Terms& terms, const std::vector<std::string>& names,
                      const ImportOptions& import);

  /// All of them, with a sequence as the set of its atoms.
  std::vector<lpad::Interpretation> as_sets(const Terms& terms) const;

  std::vector<lpad::Interpretation> facts;
  Dataset sequences;
  std::vector<Diagnostic> diagnostics;
};

}  // namespace lohmm::jobs
