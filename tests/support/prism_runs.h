#pragma once

#include <string>

#include "jobs/prism/prism.h"

namespace lohmm::testing {

jobs::PrismResult run_program(const std::string& program, const std::string& goal,
                              uint64_t max_steps = 20'000'000);
/// What the goal writes, and then "<no>" if it fails, or its error.
std::string output_of(const std::string& program, const std::string& goal);
/// The value of the goal's last named variable. Throws if there is none.
double number_from(const std::string& program, const std::string& goal);

}  // namespace lohmm::testing
