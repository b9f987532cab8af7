#include "jobs/assess.h"
#include "jobs/check.h"
#include "jobs/decode.h"
#include "jobs/handlers/handlers.h"
#include "jobs/init.h"
#include "jobs/sample.h"
#include "jobs/score.h"
#include "jobs/search.h"
#include "jobs/train.h"

namespace lohmm::jobs {

Handlers model_handlers() {
  return {
      {"check", handler_of(check)}, {"decode", handler_of(decode)},
      {"init", handler_of(init)},   {"sample", handler_of(sample)},
      {"score", handler_of(score)}, {"search", handler_of(search)},
      {"train", handler_of(train)}, {"assess", handler_of(assess)},
  };
}

}  // namespace lohmm::jobs
