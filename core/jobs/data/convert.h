#pragma once

#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct ConvertRequest {
  std::vector<std::string> data;
  ImportOptions import;
  std::string model;  ///< If given, its saved import settings apply.
  LOHMM_FIELDS(data, import, model)
};

struct ConvertResult {
  std::string text;  ///< A .seq file.
  size_t sequences = 0;
  size_t atoms = 0;
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(text, sequences, atoms, diagnostics)
};

ConvertResult convert(Workspace& workspace, const ConvertRequest& request);

}  // namespace lohmm::jobs
