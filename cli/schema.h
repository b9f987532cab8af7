#pragma once

#include <string>

namespace lohmm::cli {

/// The public jobs and their structs as JSON, for js/tools/types.mjs. Its form is internal.
std::string job_schema();

}  // namespace lohmm::cli
