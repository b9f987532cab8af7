#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "jobs/frame/monitor.h"
#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct Failure {
  std::string kind;     ///< "input", "memory" or "internal".
  std::string message;  ///< Ready to show.
  std::vector<Diagnostic> diagnostics;
  LOHMM_FIELDS(kind, message, diagnostics)
};

struct Reply {
  bool ok = false;
  std::string json;  ///< The job's result, or else a Failure.
};

/// In the order of jobs/all.h.
std::vector<std::string> public_job_names();
InputError no_such_job(std::string_view name, const std::vector<std::string>& names);

/// Runs the job of that name ("train") on a JSON request. Progress is JSON too,
/// with snapshots. Nothing is thrown, since an exception cannot cross into JavaScript whole.
Reply dispatch(Workspace& workspace, std::string_view job, std::string_view request,
               const Monitor<std::string>& monitor = {});

}  // namespace lohmm::jobs
