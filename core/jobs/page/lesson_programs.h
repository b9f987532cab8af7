#pragma once

#include "jobs/page/lesson_measures.h"

namespace lohmm::jobs {

/// Internal. Asks a program for a `prob`, `viterbi` or `switch` of a lesson's check. `files` are
/// those that it may read. Throws Unmeasurable.
Measure measure_program(Workspace& workspace, Subject subject,
                        const std::vector<std::string>& files, const lessons::Formula& quantity);

}  // namespace lohmm::jobs
