#include <algorithm>

#include "boundary.h"
#include "jobs/frame/dispatch.h"
#include "jobs/frame/json.h"

namespace lohmm {
namespace {

void require_public(std::string_view job) {
  const std::vector<std::string> names = job_names();
  if (std::find(names.begin(), names.end(), job) == names.end()) {
    throw jobs::no_such_job(job, names);
  }
}

Error error_of(const jobs::Failure& failure) {
  if (failure.kind == "input") {
    return {Error::Kind::input, failure.message};
  }
  return {failure.kind == "memory" ? Error::Kind::memory : Error::Kind::internal, failure.message};
}

}  // namespace

std::vector<std::string> v1::job_names() {
  return jobs::public_job_names();
}

std::string Workspace::run(std::string_view job, std::string_view request,
                           const Monitor<std::string>& monitor) {
  jobs::Reply reply = api::monitored<std::string>(monitor, std::identity(), [&](const auto& inner) {
    require_public(job);
    return jobs::dispatch(state_->files, job, request, inner);
  });
  if (!reply.ok) {
    throw error_of(jobs::from_json<jobs::Failure>(reply.json));
  }
  return std::move(reply.json);
}

}  // namespace lohmm
