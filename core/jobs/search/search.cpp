#include "jobs/search/search.h"

#include <fmt/core.h>

#include "jobs/frame/choice.h"
#include "jobs/search/search_methods.h"
#include "jobs/train/training_set.h"

namespace lohmm::jobs {

SearchResult search(Workspace& workspace, const SearchRequest& request,
                    const Monitor<SearchProgress>& monitor, bool snapshots) {
  choice_of("the method", request.method, {"auto", "predictive", "sagem"});
  validate_holdout(request.holdout);
  if (!(request.seconds >= 0)) {
    throw InputError(fmt::format("the time budget must be 0 or more, not {}", request.seconds));
  }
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
