#pragma once

#include "jobs/lpad/allpad_options.h"
#include "lpad/learn/allpad.h"

namespace lohmm::jobs {

/// Internal. Throws InputError for an unknown name or a number out of range.
lpad::AllpadSettings allpad_settings(const AllpadOptions& options, const Limits& limits);

}  // namespace lohmm::jobs
