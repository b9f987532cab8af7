#include "jobs/train/train_parts.h"

#include <algorithm>

namespace lohmm::jobs {

std::vector<TrainRequest> split_runs(const TrainRequest& request, size_t most) {
  const uint64_t runs = uint64_t{request.restarts} + 1;
  std::vector<TrainRequest> parts(static_cast<size_t>(std::min<uint64_t>(runs, most)), request);
  for (size_t index = 0; index < parts.size(); ++index) {
    parts[index].first_run = static_cast<size_t>(runs * index / parts.size());
    parts[index].restarts =
        static_cast<size_t>(runs * (index + 1) / parts.size()) - parts[index].first_run - 1;
  }
  return parts;
}

TrainResult join_runs(std::span<const TrainResult> parts) {
  const auto best = std::max_element(parts.begin(), parts.end(),
                                     [](const TrainResult& left, const TrainResult& right) {
                                       return std::pair(left.heldout_loglik, left.loglik) <
                                              std::pair(right.heldout_loglik, right.loglik);
                                     });
  TrainResult whole = *best;
  whole.runs.clear();
  for (const TrainResult& part : parts) {
    whole.best_run += &part < &*best ? part.runs.size() : 0;
    whole.runs.insert(whole.runs.end(), part.runs.begin(), part.runs.end());
  }
  return whole;
}

}  // namespace lohmm::jobs
