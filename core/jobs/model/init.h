#pragma once

#include <cstdint>

#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct InitRequest {
  std::vector<std::string> data;
  size_t hidden = 2;  ///< Values of the hidden argument; 1 for none.
  size_t blocks = 1;  ///< Left-to-right blocks of positions; 1 for none.
  bool end = false;   ///< Model the length too, with `end`.
  uint64_t seed = 1;  ///< For the noise that tells hidden values apart.
  ImportOptions import;
  /// If given, the result is this model, with the data's values listed in its open domains.
  std::string model;
  LOHMM_FIELDS(data, hidden, blocks, end, seed, import, model)
};

struct InitResult {
  std::string text;  ///< A .lohmm file.
  size_t transitions = 0;
  size_t free_parameters = 0;
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(text, transitions, free_parameters, diagnostics)
};

InitResult init(Workspace& workspace, const InitRequest& request);

}  // namespace lohmm::jobs
