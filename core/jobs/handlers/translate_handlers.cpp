#include "jobs/handlers/handlers.h"
#include "jobs/model/translate.h"
#include "jobs/train/train_hidden.h"

namespace lohmm::jobs {

Handlers translate_handlers() {
  return {
      {"flat_size", handler_of(flat_size)},
      {"notation", handler_of(notation)},
      {"train_hidden", handler_of(train_hidden)},
      {"translate", handler_of(translate)},
  };
}

}  // namespace lohmm::jobs
