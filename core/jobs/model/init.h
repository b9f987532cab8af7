#pragma once

#include <cstdint>
#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct InitRequest {
  std::vector<std::string> data;
  std::optional<size_t> hidden;
  size_t blocks = 1;
  bool end = false;
  uint64_t seed = 1;
  ImportOptions import;
  std::string model;
  std::string state_argument;
  bool spelling = false;
  LOHMM_FIELDS(data, hidden, blocks, end, seed, import, model, state_argument, spelling)
  void list_options(OptionList& options);
};

struct InitResult {
  std::string text;  ///< A .lohmm file.
  size_t transitions = 0;
  size_t free_parameters = 0;
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(text, transitions, free_parameters, diagnostics)
};

InitResult init(Workspace& workspace, const InitRequest& request);
struct Init : PublicJob<"init", init> {};

}  // namespace lohmm::jobs
