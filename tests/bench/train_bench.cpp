#include <fmt/core.h>

#include "bench/bench.h"
#include "bench/problem.h"
#include "jobs/model/init.h"

namespace lohmm::bench {
namespace {

/// Makes the model by `init`, which completes the paper's model of this name if one is given.
void add_model(Files& files, size_t hidden, const std::string& paper_model = {}) {
  jobs::InitRequest request{.data = {files.data}, .hidden = hidden, .import = files.import};
  if (!paper_model.empty()) {
    request.model = "model";
    files.workspace.put_file(
        "model", read_file(LOHMM_SOURCE_DIR "/examples/papers/" + paper_model + ".lohmm"));
  }
  files.workspace.put_file("model", jobs::init(files.workspace, request).text);
}

void measure(Files& files, size_t updates = 0) {
  Problem problem(files);
  const std::vector<Atoms> sequences = problem.inputs.data().sequences();
  report("atoms", static_cast<double>(problem.inputs.data().atom_count()), "");
  const double grounding = least_seconds([&] {
    Terms terms = problem.inputs.terms;
    ground(terms, problem.inputs.model, problem.layout, sequences);
  });
  report("grounding", 1e3 * grounding, "ms");
  const double update = problem.update();
  report("an update", 1e3 * update, "ms");
  if (has_threads) {
    report("two threads against one", update / problem.update(2), "times");
  }
  report(updates == 0 ? "training to convergence" : fmt::format("training for {} updates", updates),
         1e3 * training(files, updates), "ms");
}

const Benchmark folds("engine-folds", [] {
  if (const auto path = real_data("proteins/folds.seq")) {
    Files files = from_disk(*path);
    add_model(files, 2);
    measure(files);
  }
});

const Benchmark mkdir_logins("engine-mkdir", [] {
  if (const auto path = real_data("unix/computer-scientists")) {
    Files files = from_disk(*path, {.shell_form = "paths", .keep_after = "mkdir"});
    add_model(files, 1, "shell-u");
    measure(files);
  }
});

const Benchmark all_commands("engine-unix", [] {
  if (const auto path = real_data("unix")) {
    Files files = from_disk(*path);
    add_model(files, 4);
    measure(files, 10);
    report_peak_memory();
  }
});

const Benchmark rna_chain("engine-rna", [] {
  if (const auto path = real_data("rna/seed-14.2")) {
    Files files = from_disk(*path);
    add_model(files, 1, "rna-chain");
    measure(files);
  }
});

}  // namespace
}  // namespace lohmm::bench
