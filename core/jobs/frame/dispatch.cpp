#include "jobs/frame/dispatch.h"

#include "jobs/handlers/handlers.h"

namespace lohmm::jobs {
namespace {

Handlers all_handlers() {
  Handlers all;
  for (const auto area :
       {data_handlers, model_handlers, classify_handlers, picture_handlers, step_handlers,
        translate_handlers, lesson_handlers, prism_handlers, lpad_handlers}) {
    all.merge(area());
  }
  return all;
}

const Handler& handler_named(std::string_view job) {
  static const Handlers handlers = all_handlers();
  const auto found = handlers.find(job);
  if (found == handlers.end()) {
    std::vector<std::string> names;
    names.reserve(handlers.size());
    for (const auto& [name, handler] : handlers) {
      names.push_back(name);
    }
    throw InputError("there is no job named '" + std::string(job) + "'", suggest(job, names));
  }
  return found->second;
}

}  // namespace

Reply dispatch(Workspace& workspace, std::string_view job, std::string_view request,
               const Monitor<std::string>& monitor) {
  try {
    return {true, handler_named(job)(workspace, request, monitor)};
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
