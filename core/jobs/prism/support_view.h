#pragma once

#include "jobs/prism/prism.h"
#include "prism/runtime.h"

namespace lohmm::jobs {

/// Internal. Throws if the goal has no explanation.
SupportView support_view(prism::Runtime& runtime, prism::Cell goal);

}  // namespace lohmm::jobs
