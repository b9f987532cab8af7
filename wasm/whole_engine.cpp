// The engine with every job. It borrows its solver from JavaScript.

#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <string>
#include <vector>

#include "engine.h"
#include "lpad/learn/mip.h"

namespace lohmm::jobs {
namespace {

using emscripten::val;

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

Reply run_job(Workspace& workspace, std::string_view job, std::string_view request,
              const Monitor<std::string>& monitor) {
  return dispatch(workspace, job, request, monitor);
}

EMSCRIPTEN_BINDINGS(whole_engine) {
  emscripten::class_<SolverListener>("SolverListener")
      .function("onSolution", &SolverListener::on_solution)
      .function("shouldStop", &SolverListener::should_stop);
  emscripten::function("setSolver", &set_solver);
}

}  // namespace lohmm::jobs
