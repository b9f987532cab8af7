// The core's jobs for JavaScript:
//   const workspace = new (await createEngine()).Workspace();
//   workspace.putFile("data.seq", bytes);
//   const { ok, json } = workspace.run("describe", '{"data": ["data.seq"]}', onProgress);

#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <new>
#include <optional>
#include <string>
#include <utility>

#include "jobs/frame/control_names.h"
#include "jobs/frame/dispatch.h"
#include "lpad/learn/mip.h"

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
  return dispatch(workspace, job, request, monitor);
}

template <class Number>
val copy_of(const std::vector<Number>& numbers) {
  return val(emscripten::typed_memory_view(numbers.size(), numbers.data())).call<val>("slice");
}

/// What a solver in JavaScript calls while it works.
struct SolverListener {
  void on_solution(const val& values) const {
    watcher->on_solution(emscripten::convertJSArrayToNumberVector<double>(values));
  }
  bool should_stop() const {
    return watcher->should_stop();
  }

  const lpad::MipWatcher* watcher;
};

/// See wasm/worker/solver.ts.
void set_solver(const val& solve) {
  lpad::mip_solver() = [solve](const lpad::Mip& mip, double seconds,
                               const lpad::MipWatcher& watcher) {
    val problem = val::object();
    problem.set("binaries", mip.binaries);
    problem.set("costs", copy_of(mip.costs));
    problem.set("lower", copy_of(mip.lower));
    problem.set("upper", copy_of(mip.upper));
    problem.set("starts", copy_of(mip.starts));
    problem.set("columns", copy_of(mip.columns));
    problem.set("values", copy_of(mip.values));
    problem.set("start", copy_of(mip.start));
    const val listener(SolverListener{&watcher});
    const auto end = solve(problem, seconds, listener).as<std::string>();
    listener.call<void>("delete");
    return end == "optimal"      ? lpad::MipEnd::optimal
           : end == "infeasible" ? lpad::MipEnd::infeasible
                                 : lpad::MipEnd::cut_short;
  };
}

}  // namespace

EMSCRIPTEN_BINDINGS(engine) {
  emscripten::value_object<Reply>("Reply").field("ok", &Reply::ok).field("json", &Reply::json);
  emscripten::class_<Workspace>("Workspace")
      .constructor<>()
      .function("putFile", &put_file)
      .function("removeFile", &Workspace::remove_file)
      .function("run", &run);
  emscripten::class_<SolverListener>("SolverListener")
      .function("onSolution", &SolverListener::on_solution)
      .function("shouldStop", &SolverListener::should_stop);
  emscripten::function("nameControls", &name_controls);
  emscripten::function("setSolver", &set_solver);
}

}  // namespace lohmm::jobs
