#include "jobs/classify/classify.h"
#include "jobs/classify/evaluate.h"
#include "jobs/classify/fisher.h"
#include "jobs/handlers/handlers.h"

namespace lohmm::jobs {

Handlers classify_handlers() {
  return {
      {"evaluate", handler_of(evaluate)},
      {"evaluate_plan", handler_of(evaluate_plan)},
      {"evaluate_split", handler_of(evaluate_split)},
      {"evaluate_merge", handler_of(evaluate_merge)},
      {"classify_train", handler_of(classify_train)},
      {"classify_predict", handler_of(classify_predict)},
      {"classify_explain", handler_of(classify_explain)},
      {"fisher", handler_of(fisher)},
      {"project", handler_of(project)},
  };
}

}  // namespace lohmm::jobs
