#pragma once

#include <string>
#include <string_view>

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

/// Runs the job with the name of its function ("train") on a JSON request. Progress is JSON too,
/// with snapshots. Nothing is thrown, since an exception cannot cross into JavaScript whole.
Reply dispatch(Workspace& workspace, std::string_view job, std::string_view request,
               const Monitor<std::string>& monitor = {});

}  // namespace lohmm::jobs
