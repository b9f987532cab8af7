#include "jobs/search/search.h"

#include <fmt/core.h>

#include "jobs/search/search_methods.h"
#include "logic/option_checks.h"

namespace lohmm::jobs {

SearchResult search(Workspace& workspace, const SearchRequest& request,
                    const Monitor<SearchProgress>& monitor, bool snapshots) {
  check_options(request);
  if (request.method != "sagem" && !request.has_sagem_options()) {
    return search_predictively(workspace, request, monitor, snapshots);
  }
  if (request.method == "predictive" || request.max_transitions) {
    throw InputError(
        fmt::format("{} cannot be combined with SAGEM, a start model or SAGEM's options",
                    request.max_transitions ? "a limit on transitions" : "the predictive search"));
  }
  return search_with_sagem(workspace, request, monitor, snapshots);
}

}  // namespace lohmm::jobs
