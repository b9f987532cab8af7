#include "jobs/handlers/handlers.h"
#include "jobs/lpad/lpad.h"
#include "jobs/lpad/lpad_learn.h"

namespace lohmm::jobs {

Handlers lpad_handlers() {
  return {{"lpad_query", handler_of(lpad_query)},
          {"lpad_sample", handler_of(lpad_sample)},
          {"lpad_score", handler_of(lpad_score)},
          {"lpad_learn", handler_of(lpad_learn)}};
}

}  // namespace lohmm::jobs
