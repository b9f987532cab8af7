#include "jobs/handlers/handlers.h"
#include "jobs/model/assess.h"
#include "jobs/model/check.h"
#include "jobs/model/decode.h"
#include "jobs/model/init.h"
#include "jobs/model/sample.h"
#include "jobs/model/score.h"
#include "jobs/search/search.h"
#include "jobs/train/train.h"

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
