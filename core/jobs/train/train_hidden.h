#pragma once

#include "jobs/frame/job.h"
#include "jobs/model/init.h"
#include "jobs/train/train.h"

namespace lohmm::jobs {

/// `init` and then `train`, with no file between them.
struct TrainHiddenRequest {
  size_t hidden = 2;
  TrainRequest train;  ///< Its data and its seed serve `init` too; its model is not read.
  LOHMM_FIELDS(hidden, train)
};

inline InitRequest init_request_of(const TrainHiddenRequest& request) {
  const TrainRequest& train = request.train;
  return {train.data, request.hidden, 1, false, train.seed, train.import, ""};
}

TrainResult train_hidden(Workspace& workspace, const TrainHiddenRequest& request);
struct TrainHidden : PageJob<"train_hidden", train_hidden> {};

/// The two commands that do the same.
std::string command_line(const TrainHiddenRequest& request, const Limits& limits);

}  // namespace lohmm::jobs
