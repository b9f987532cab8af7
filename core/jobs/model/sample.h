#pragma once

#include <cstdint>
#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct SampleRequest {
  std::string model;
  size_t count = 10;
  std::optional<size_t> length;
  uint64_t seed = 1;
  std::string prefix;
  LOHMM_FIELDS(model, count, length, seed, prefix)
  void list_options(OptionList& options);
};

struct SampleResult {
  std::string text;  ///< A .seq file.
  size_t sequences = 0;
  size_t atoms = 0;
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(text, sequences, atoms, diagnostics)
};

SampleResult sample(Workspace& workspace, const SampleRequest& request);
struct Sample : PublicJob<"sample", sample> {};

}  // namespace lohmm::jobs
