#include "jobs/handlers/handlers.h"
#include "jobs/page/step_em.h"
#include "jobs/page/step_generate.h"
#include "jobs/page/step_infer.h"

namespace lohmm::jobs {

Handlers step_handlers() {
  return {
      {"step_em", handler_of(step_em)},
      {"step_example", handler_of(step_example)},
      {"step_generate", handler_of(step_generate)},
      {"step_infer", handler_of(step_infer)},
  };
}

}  // namespace lohmm::jobs
