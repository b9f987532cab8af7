#pragma once

#include <string>
#include <string_view>

#include "jobs/frame/dispatch.h"

namespace lohmm::jobs {

/// `dispatch` among this engine's jobs: whole_engine.cpp and small_engine.cpp each define it.
Reply run_job(Workspace& workspace, std::string_view job, std::string_view request,
              const Monitor<std::string>& monitor);

}  // namespace lohmm::jobs
