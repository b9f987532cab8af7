#pragma once

#include <string>

#include "jobs/frame/workspace.h"

namespace lohmm::testing {

/// A relative `path` starts at the checkout.
std::string read_file(const std::string& path);

/// A workspace with these two texts as "m.lohmm" and "d.seq".
jobs::Workspace workspace_with(std::string model, std::string data);

/// Likewise, from tests/cases/NAME.lohmm and NAME.seq.
jobs::Workspace case_workspace(const std::string& name);

/// A request on the two files of such a workspace.
template <class Request>
Request request_on_files() {
  Request request;
  request.model = "m.lohmm";
  request.data = {"d.seq"};
  return request;
}

}  // namespace lohmm::testing
