#include "jobs/data/convert.h"

#include "data/seq_file.h"
#include "jobs/frame/loaded.h"
#include "logic/options.h"

namespace lohmm::jobs {

void ConvertRequest::list_options(OptionList& options) {
  options.data(data);
  options.file(model, {.placeholder = "MODEL", .help = "Read the data as this model does"});
  options.include(import);
}

ConvertResult convert(Workspace& workspace, const ConvertRequest& request) {
  const auto loaded =
      workspace.data(request.data, request.import, saved_reading(workspace, request.model));
  return {write_seq_file(loaded->terms, loaded->data), loaded->data.size(),
          loaded->data.atom_count(), loaded->diagnostics};
}

}  // namespace lohmm::jobs
