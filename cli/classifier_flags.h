#pragma once

#include "cli/command.h"
#include "jobs/classify/classifier_options.h"

namespace lohmm::cli {

inline void refuse_classifier_conflicts(const jobs::ClassifierOptions& options) {
  if (options.gamma && options.kernel == "linear") {
    throw UsageError("--gamma does not go with --kernel linear");
  }
}

}  // namespace lohmm::cli
