#pragma once

#include <string>

#include "jobs/hmm/fitting.h"

// What the reports of `hmm` and `cluster` have in common.

namespace lohmm::cli {

/// "4 of 6"
std::string agreement_cell(const jobs::Starts& starts);

/// Sentences on how the chosen candidate was found.
std::string search_remarks(const jobs::Starts& starts, const std::string& stop_reason);

}  // namespace lohmm::cli
