#pragma once

#include <functional>
#include <map>
#include <string>

#include "jobs/frame/json.h"
#include "jobs/frame/monitor.h"
#include "jobs/frame/workspace.h"

// The jobs in terms of JSON, by name. Each area lists its own, so that they compile apart.

namespace lohmm::jobs {

using Handler =
    std::function<std::string(Workspace&, std::string_view, const Monitor<std::string>&)>;
using Handlers = std::map<std::string, Handler, std::less<>>;

template <class Request, class Result>
Handler handler_of(Result (*job)(Workspace&, const Request&)) {
  return [job](Workspace& workspace, std::string_view request, const Monitor<std::string>&) {
    return to_json(job(workspace, from_json<Request>(request)));
  };
}

template <class Request, class Result, class Progress>
Handler handler_of(Result (*job)(Workspace&, const Request&, const Monitor<Progress>&, bool)) {
  return [job](Workspace& workspace, std::string_view request, const Monitor<std::string>& outer) {
    Monitor<Progress> monitor;
    monitor.should_stop = outer.should_stop;
    if (outer.report) {
      monitor.report = [&](const Progress& progress) {
        outer.report(to_json(progress));
      };
    }
    return to_json(job(workspace, from_json<Request>(request), monitor, true));
  };
}

Handlers data_handlers();
Handlers model_handlers();
Handlers classify_handlers();
Handlers picture_handlers();
Handlers step_handlers();
Handlers translate_handlers();
Handlers lesson_handlers();
Handlers prism_handlers();
Handlers lpad_handlers();

}  // namespace lohmm::jobs
