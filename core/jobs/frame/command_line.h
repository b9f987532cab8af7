#pragma once

#include <string>
#include <type_traits>

#include "jobs/all.h"
#include "jobs/frame/command_line_words.h"

namespace lohmm::jobs {

/// The line for a POSIX shell that does what a public job's request asks. Defaults are left out.
template <class Request>
std::string command_line(Request request, const Limits& limits, std::string output = {}) {
  std::string command;
  AllJobs::for_each([&]<class Job>(Job) {
    if constexpr (Job::is_public && std::is_same_v<typename Job::Request, Request>) {
      command = Job::command();
      output = output.empty() ? Job::output_name(request) : output;
      request = Job::in_use(request);
    }
  });
  Request usual;
  return line_of(command, OptionList(request), OptionList(usual), limits, output);
}

}  // namespace lohmm::jobs
