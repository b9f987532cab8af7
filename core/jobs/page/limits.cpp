#include "jobs/page/limits.h"

namespace lohmm::jobs {

Limits limits(Workspace& workspace, const LimitsRequest& request) {
  Limits changed = workspace.limits();
  const auto change = [](size_t& limit, std::optional<size_t> wanted) {
    if (wanted == 0U) {
      throw InputError("a limit must be 1 or more");
    }
    limit = wanted.value_or(limit);
  };
  change(changed.file_megabytes, request.file_megabytes);
  change(changed.nesting, request.nesting);
  change(changed.states, request.states);
  change(changed.memory_megabytes, request.memory_megabytes);
  if (changed.fields() != workspace.limits().fields()) {
    workspace.set_limits(changed);
  }
  return changed;
}

}  // namespace lohmm::jobs
