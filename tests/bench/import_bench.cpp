#include <fmt/core.h>

#include "bench/bench.h"
#include "bench/problem.h"
#include "jobs/data/describe.h"
#include "stats/random.h"

namespace lohmm::bench {
namespace {

const Benchmark shell_traces("import-unix", [] {
  const auto folder = real_data("unix");
  if (!folder) {
    return;
  }
  size_t atoms = 0;
  const double taken = seconds([&] {
    Files files = from_disk(*folder);
    atoms = jobs::describe(files.workspace, {{*folder}}).atoms;
  });
  report(fmt::format("{} commands, from the disk", atoms), taken, "s");
});

/// The peak is that of the process so far, so sizes must ascend.
const Benchmark scaling("import-scaling", [] {
  for (const size_t count : {1'000'000, 10'000'000}) {
    Random random(1);
    std::string text;
    text.reserve(15 * count);
    for (size_t line = 0; line < count; ++line) {
      text +=
          fmt::format("w{} w{} w{}\n", random.below(1000), random.below(1000), random.below(1000));
    }
    jobs::Workspace workspace;
    workspace.set_limits({.memory_megabytes = 2000});
    workspace.put_file("words.txt", std::move(text));
    const double taken = seconds([&] { jobs::describe(workspace, {{"words.txt"}}); }, 1);
    report(fmt::format("{} sequences of 3 atoms", count), taken, "s");
    report_peak_memory();
  }
});

}  // namespace
}  // namespace lohmm::bench
