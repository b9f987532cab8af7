#pragma once

#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct ConvertRequest {
  std::vector<std::string> data;
  ImportOptions import;
  std::string model;
  LOHMM_FIELDS(data, import, model)
  void list_options(OptionList& options);
};

struct ConvertResult {
  std::string text;  ///< A .seq file.
  size_t sequences = 0;
  size_t atoms = 0;
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(text, sequences, atoms, diagnostics)
};

ConvertResult convert(Workspace& workspace, const ConvertRequest& request);
struct Convert : PublicJob<"convert", convert> {};

}  // namespace lohmm::jobs
