#include "jobs/data/convert.h"
#include "jobs/data/describe.h"
#include "jobs/handlers/handlers.h"
#include "jobs/page/limits.h"
#include "jobs/page/preview.h"

namespace lohmm::jobs {

Handlers data_handlers() {
  return {
      {"convert", handler_of(convert)}, {"describe", handler_of(describe)},
      {"limits", handler_of(limits)},   {"list", handler_of(list)},
      {"preview", handler_of(preview)},
  };
}

}  // namespace lohmm::jobs
