#pragma once

#include <exception>
#include <new>
#include <string>
#include <string_view>
#include <vector>

#include "jobs/frame/dispatch.h"
#include "jobs/frame/json.h"

// `dispatch` for any JobList. A program that calls only this links only the jobs of its list.

namespace lohmm::jobs {

using JsonRunner = std::string (*)(Workspace&, std::string_view request,
                                   const Monitor<std::string>&);

template <class Job>
std::string run_in_json(Workspace& workspace, std::string_view request,
                        const Monitor<std::string>& outer) {
  Monitor<typename Job::Progress> monitor;
  if constexpr (Job::reports_progress) {
    monitor.should_stop = outer.should_stop;
    if (outer.report) {
      monitor.report = [&](const typename Job::Progress& progress) {
        outer.report(to_json(progress));
      };
    }
  }
  return to_json(Job::run(workspace, from_json<typename Job::Request>(request), monitor, true));
}

template <class Jobs>
JsonRunner runner_named(std::string_view name) {
  JsonRunner found = nullptr;
  std::vector<std::string> names;
  Jobs::for_each([&]<class Job>(Job) {
    names.emplace_back(Job::name);
    found = Job::name == name ? &run_in_json<Job> : found;
  });
  if (found == nullptr) {
    throw no_such_job(name, names);
  }
  return found;
}

template <class Jobs>
Reply dispatch_among(Workspace& workspace, std::string_view job, std::string_view request,
                     const Monitor<std::string>& monitor) {
  try {
    return {true, runner_named<Jobs>(job)(workspace, request, monitor)};
  } catch (const InputError& error) {
    return {false, to_json(Failure{"input", error.what(), error.diagnostics()})};
  } catch (const std::bad_alloc&) {
    return {false,
            to_json(Failure{"memory", "out of memory: use less data or a smaller model", {}})};
  } catch (const std::exception& error) {
    return {false, to_json(Failure{"internal", error.what(), {}})};
  }
}

}  // namespace lohmm::jobs
