#pragma once

#include <string>
#include <string_view>

#include "logic/limits.h"
#include "logic/options.h"

// The parts of jobs/frame/command_line.h that depend on no job.

namespace lohmm::jobs {

/// `usual` has the same options as `given`, at their defaults. `output` may be empty.
std::string line_of(const std::string& command, const OptionList& given, const OptionList& usual,
                    Limits limits, const std::string& output);

/// "a-trained.lohmm" for "a.lohmm": a name beside `input`'s that is never the same.
std::string model_name_after(std::string_view input, std::string_view kind);

}  // namespace lohmm::jobs
