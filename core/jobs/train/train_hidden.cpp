#include "jobs/train/train_hidden.h"

#include "jobs/frame/command_line.h"

namespace lohmm::jobs {

TrainResult train_hidden(Workspace& workspace, const TrainHiddenRequest& request) {
  TrainRequest second = request.train;
  // No file that a user opens has a name that begins with a slash.
  second.model = "/initial.lohmm";
  workspace.put_file(second.model, init(workspace, init_request_of(request)).text);
  return train(workspace, second);
}

std::string command_line(const TrainHiddenRequest& request, const Limits& limits) {
  TrainRequest second = request.train;
  second.model = "hidden-" + std::to_string(request.hidden) + ".lohmm";
  return command_line(init_request_of(request), limits, second.model) + " && " +
         command_line(second, limits);
}

}  // namespace lohmm::jobs
