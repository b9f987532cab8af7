#pragma once

#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"

namespace lohmm::jobs {

/// What is unset stays as it is.
struct LimitsRequest {
  std::optional<size_t> file_megabytes;
  std::optional<size_t> nesting;
  std::optional<size_t> states;
  std::optional<size_t> memory_megabytes;
  LOHMM_FIELDS(file_megabytes, nesting, states, memory_megabytes)
};

/// Changes the workspace's limits for all later jobs, and returns them.
Limits limits(Workspace& workspace, const LimitsRequest& request);
struct SetLimits : PageJob<"limits", limits> {};

}  // namespace lohmm::jobs
