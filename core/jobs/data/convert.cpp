#include "jobs/data/convert.h"

#include "data/seq_file.h"
#include "jobs/frame/loaded.h"

namespace lohmm::jobs {

ConvertResult convert(Workspace& workspace, const ConvertRequest& request) {
  const auto loaded =
      workspace.data(request.data, request.import, saved_import(workspace, request.model));
  return {write_seq_file(loaded->terms, loaded->data), loaded->data.size(),
          loaded->data.atom_count(), loaded->diagnostics};
}

}  // namespace lohmm::jobs
