#pragma once

#include <cstdint>
#include <optional>

#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct SampleRequest {
  std::string model;
  size_t count = 10;
  /// Without `end`: the length of every sequence, 20 if left out. With `end`: the longest allowed,
  /// 100,000 if left out; a longer run is drawn again.
  std::optional<size_t> length;
  uint64_t seed = 1;
  LOHMM_FIELDS(model, count, length, seed)
};

struct SampleResult {
  std::string text;  ///< A .seq file.
  size_t sequences = 0;
  size_t atoms = 0;
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(text, sequences, atoms, diagnostics)
};

SampleResult sample(Workspace& workspace, const SampleRequest& request);

}  // namespace lohmm::jobs
