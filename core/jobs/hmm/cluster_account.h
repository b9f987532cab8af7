#pragma once

#include "jobs/frame/loaded.h"
#include "jobs/hmm/cluster.h"
#include "learn/cluster/clustering.h"

namespace lohmm::jobs {

/// Internal. Fills in the result's `sequences`, `summary` and `labels`.
void account_for(Inputs& inputs, const learn::Weighted& data, const learn::Clustering& clustering,
                 size_t threads, ClusterResult& result);

}  // namespace lohmm::jobs
