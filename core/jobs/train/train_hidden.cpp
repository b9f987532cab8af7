#include "jobs/train/train_hidden.h"

namespace lohmm::jobs {

TrainResult train_hidden(Workspace& workspace, const TrainHiddenRequest& request) {
  TrainRequest second = request.train;
  // No file that a user opens has a name that begins with a slash.
  second.model = "/initial.lohmm";
  workspace.put_file(second.model, init(workspace, init_request_of(request)).text);
  return train(workspace, second);
}

}  // namespace lohmm::jobs
