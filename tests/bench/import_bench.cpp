#include <fmt/core.h>

#include <cstdio>
#include <memory>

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

/// Traces of 20 events, each with the attributes of a BPI log. Returns the size in bytes.
long write_event_log(std::FILE* file, size_t events) {
  Random random(1);
  fmt::print(file, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<log xes.version=\"1.0\">\n");
  for (size_t trace = 0; trace < events / 20; ++trace) {
    fmt::print(file, "\t<trace>\n\t\t<string key=\"concept:name\" value=\"Case_{}\"/>\n", trace);
    for (size_t step = 0; step < 20; ++step) {
      fmt::print(file, R"(    <event>
      <string key="org:resource" value="User_{}"/>
      <string key="concept:name" value="Check the application {}"/>
      <string key="EventID" value="Workitem_{}"/>
      <string key="lifecycle:transition" value="complete"/>
      <date key="time:timestamp" value="2016-01-{:02}T09:{:02}:15.304+01:00"/>
    </event>
)",
                 random.below(150), random.below(26), 20 * trace + step, step + 1,
                 random.below(60));
    }
    fmt::print(file, "\t</trace>\n");
  }
  fmt::print(file, "</log>\n");
  return std::ftell(file);
}

/// The file is streamed from the disk, as the command line does it.
const Benchmark event_log("import-xes", [] {
  const std::shared_ptr<std::FILE> file(std::tmpfile(), [](std::FILE* open) { std::fclose(open); });
  const long bytes = write_event_log(file.get(), 1'000'000);
  const auto open = [file]() -> Blocks {
    std::fseek(file.get(), 0, SEEK_SET);
    return [file, block = std::string(1U << 16U, '\0')]() mutable {
      return std::string_view(block.data(), std::fread(block.data(), 1, block.size(), file.get()));
    };
  };
  size_t atoms = 0;
  const double taken = seconds([&] {
    jobs::Workspace workspace;
    workspace.put_stream("log.xes", std::string(open()()), open);
    atoms = jobs::describe(workspace, {{"log.xes"}}).atoms;
  });
  report(fmt::format("{} events in {} MB", atoms, bytes / 1'000'000), taken, "s");
  report_peak_memory();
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
