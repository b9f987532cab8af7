#include "jobs/handlers/handlers.h"
#include "jobs/page/lesson.h"

namespace lohmm::jobs {

Handlers lesson_handlers() {
  return {{"grade", handler_of(grade)}, {"lesson", handler_of(lesson)}};
}

}  // namespace lohmm::jobs
