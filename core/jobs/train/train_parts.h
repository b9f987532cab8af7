#pragma once

#include <span>
#include <vector>

#include "jobs/train/train.h"

namespace lohmm::jobs {

/// Splits the runs of a request between at most `most` requests, which may be trained side by side.
std::vector<TrainRequest> split_runs(const TrainRequest& request, size_t most);

/// What the whole request gives, from the results of all its parts, in their order.
TrainResult join_runs(std::span<const TrainResult> parts);

}  // namespace lohmm::jobs
