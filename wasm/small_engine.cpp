// The engine that the site's workers start with. For any other job, worker/serve.ts loads the
// whole one.

#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <string>
#include <string_view>

#include "engine.h"
#include "jobs/all.h"
#include "jobs/frame/dispatch_among.h"

namespace lohmm::jobs {
namespace {

// clang-format off
/// Everyday work on data and a logical HMM. Each entry adds to the size of the page's first view.
using EverydayJobs = JobList<
    Check,
    Convert,
    Decode,
    Describe,
    FindNotation,
    Graph,
    Init,
    ListRows,
    ListSequences,
    MeasureFlat,
    Preview,
    ReadLesson,
    Score,
    SetLimits,
    StepEm,
    StepExample,
    StepGenerate,
    StepInfer,
    Surprise,
    Symbols,
    TabulateSequences,
    Train,
    TrainHidden>;
// clang-format on

bool has_job(const std::string& name) {
  bool found = false;
  EverydayJobs::for_each([&]<class Job>(Job) { found = found || Job::name == name; });
  return found;
}

/// A Uint8Array on the engine's own memory, which the next call may invalidate.
emscripten::val view_file(const Workspace& workspace, const std::string& name) {
  const std::string_view bytes = workspace.file(name).text;
  return emscripten::val(emscripten::typed_memory_view(bytes.size(), bytes.data()));
}

}  // namespace

Reply run_job(Workspace& workspace, std::string_view job, std::string_view request,
              const Monitor<std::string>& monitor) {
  return dispatch_among<EverydayJobs>(workspace, job, request, monitor);
}

EMSCRIPTEN_BINDINGS(small_engine) {
  emscripten::function("hasJob", &has_job);
  emscripten::function("viewFile", &view_file);
}

}  // namespace lohmm::jobs
