#pragma once

#include "cli/options.h"
#include "jobs/lpad/allpad_options.h"

namespace lohmm::cli {

void declare_allpad_flags(Options& options, jobs::AllpadOptions& target);

}  // namespace lohmm::cli
