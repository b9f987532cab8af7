#include "jobs/handlers/handlers.h"
#include "jobs/page/graph.h"
#include "jobs/page/surprise.h"
#include "jobs/page/symbols.h"

namespace lohmm::jobs {

Handlers picture_handlers() {
  return {
      {"graph", handler_of(graph)},
      {"rows", handler_of(rows)},
      {"sequence_table", handler_of(sequence_table)},
      {"surprise", handler_of(surprise)},
      {"symbols", handler_of(symbols)},
  };
}

}  // namespace lohmm::jobs
