#include "jobs/frame/dispatch.h"

#include <new>

#include "jobs/all.h"
#include "jobs/frame/json.h"

namespace lohmm::jobs {
namespace {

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

auto runner_named(std::string_view name) {
  decltype(&run_in_json<Train>) found = nullptr;
  std::vector<std::string> names;
  AllJobs::for_each([&]<class Job>(Job) {
    names.emplace_back(Job::name);
    found = Job::name == name ? &run_in_json<Job> : found;
  });
  if (found == nullptr) {
    throw no_such_job(name, names);
  }
  return found;
}

}  // namespace

std::vector<std::string> public_job_names() {
  std::vector<std::string> names;
  AllJobs::for_each([&]<class Job>(Job) {
    if (Job::is_public) {
      names.emplace_back(Job::name);
    }
  });
  return names;
}

InputError no_such_job(std::string_view name, const std::vector<std::string>& names) {
  return InputError("there is no job named '" + std::string(name) + "'", suggest(name, names));
}

Reply dispatch(Workspace& workspace, std::string_view job, std::string_view request,
               const Monitor<std::string>& monitor) {
  try {
    return {true, runner_named(job)(workspace, request, monitor)};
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
