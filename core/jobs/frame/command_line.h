#pragma once

#include "jobs/classify/evaluate.h"
#include "jobs/lpad/lpad.h"
#include "jobs/lpad/lpad_learn.h"
#include "jobs/search/search.h"
#include "jobs/train/train_hidden.h"

// The line for a POSIX shell that does what a request asks. Defaults are left out.

namespace lohmm::jobs {

std::string command_line(const TrainRequest& request, const Limits& limits);
std::string command_line(const TrainHiddenRequest& request, const Limits& limits);
std::string command_line(const SearchRequest& request, const Limits& limits);
std::string command_line(const EvaluateRequest& request, const Limits& limits);
std::string command_line(const LpadQueryRequest& request, const Limits& limits);
std::string command_line(const LpadSampleRequest& request, const Limits& limits,
                         const std::string& output);
std::string command_line(const LpadLearnRequest& request, const Limits& limits,
                         const std::string& output);

/// `word` as it is, or in quotes if a shell would read it as something else.
std::string shell_word(std::string_view word);

}  // namespace lohmm::jobs
