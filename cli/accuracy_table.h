#pragma once

#include <optional>
#include <string>
#include <vector>

#include "jobs/model/assess.h"

namespace lohmm::cli {

/// A log-loss for a table; none is "infinite".
std::string logloss_figure(std::optional<double> logloss);

/// A model beside its baselines, and a sentence on which is ahead.
std::string accuracy_table(const jobs::Accuracy& model,
                           const std::vector<jobs::Accuracy>& baselines);

}  // namespace lohmm::cli
