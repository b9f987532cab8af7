#include "jobs/handlers/handlers.h"
#include "jobs/prism/prism.h"

namespace lohmm::jobs {

Handlers prism_handlers() {
  return {{"prism", handler_of(run_prism)}};
}

}  // namespace lohmm::jobs
