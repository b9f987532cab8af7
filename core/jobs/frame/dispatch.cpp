#include "jobs/frame/dispatch.h"

#include "jobs/all.h"
#include "jobs/frame/dispatch_among.h"

namespace lohmm::jobs {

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
  return dispatch_among<AllJobs>(workspace, job, request, monitor);
}

}  // namespace lohmm::jobs
