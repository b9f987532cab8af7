// The core's jobs for JavaScript:
//   const workspace = new (await createEngine()).Workspace();
//   workspace.putFile("data.seq", bytes);
//   const { ok, json } = workspace.run("describe", '{"data": ["data.seq"]}', onProgress);

#include "engine.h"

#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <new>
#include <optional>
#include <string>
#include <utility>

#include "jobs/frame/control_names.h"

namespace lohmm::jobs {
namespace {

using emscripten::val;

/// Takes a Uint8Array, and returns false if there is no room. Embind's own conversion to a string
/// would copy twice and would not notice a failed allocation.
bool put_file(Workspace& workspace, const std::string& name, const val& array) {
  try {
    std::string bytes(array["length"].as<size_t>(), '\0');
    val(emscripten::typed_memory_view(bytes.size(), bytes.data())).call<void>("set", array);
    workspace.put_file(name, std::move(bytes));
    return true;
  } catch (const std::bad_alloc&) {
    return false;
  }
}

bool names_controls = false;

void name_controls(bool on) {
  names_controls = on;
}

Reply run(Workspace& workspace, const std::string& job, const std::string& request, val report) {
  Monitor<std::string> monitor;
  if (report.as<bool>()) {
    monitor.report = [&report](const std::string& json) {
      report(json);
    };
  }
  std::optional<ControlNames> spelling;
  if (names_controls) {
    spelling.emplace(job);
  }
  return run_job(workspace, job, request, monitor);
}

}  // namespace

EMSCRIPTEN_BINDINGS(engine) {
  emscripten::value_object<Reply>("Reply").field("ok", &Reply::ok).field("json", &Reply::json);
  emscripten::class_<Workspace>("Workspace")
      .constructor<>()
      .function("putFile", &put_file)
      .function("removeFile", &Workspace::remove_file)
      .function("run", &run);
  emscripten::function("nameControls", &name_controls);
}

}  // namespace lohmm::jobs
