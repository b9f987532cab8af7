#pragma once

#include <exception>

#include "include/lohmm/lohmm.h"
#include "jobs/frame/monitor.h"
#include "jobs/frame/workspace.h"

// Internal: how errors and callbacks cross between the jobs and the library's user.

namespace lohmm {

struct Workspace::State {
  jobs::Workspace files;
};

namespace api {

/// Throws the exception that is being handled, as an Error.
[[noreturn]] void rethrow_as_error();

template <class Work>
auto guarded(Work work) {
  try {
    return work();
  } catch (const std::exception&) {
    rethrow_as_error();
  }
}

/// Runs `work` with a job's monitor that feeds the user's through `convert`. An exception of the
/// user's does not pass through the job: it stops the job, and is thrown again afterwards.
template <class JobProgress, class Report, class Convert, class Work>
auto monitored(const Monitor<Report>& monitor, Convert convert, Work work) {
  std::exception_ptr thrown;
  const auto attempt = [&](const auto& call) {
    try {
      if (!thrown) {
        call();
      }
    } catch (...) {
      thrown = std::current_exception();
    }
  };
  jobs::Monitor<JobProgress> inner;
  if (monitor.on_progress) {
    inner.report = [&](const JobProgress& progress) {
      const Report& report = convert(progress);
      attempt([&] { monitor.on_progress(report); });
    };
  }
  bool stopped = false;
  inner.should_stop = [&] {
    attempt([&] { stopped = stopped || (monitor.should_stop && monitor.should_stop()); });
    return stopped || thrown;
  };
  auto result = guarded([&] { return work(inner); });
  if (thrown) {
    std::rethrow_exception(thrown);
  }
  return result;
}

}  // namespace api
}  // namespace lohmm
