#include "bench/bench.h"

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

#include "support/real_data.h"

namespace lohmm::bench {
namespace {

std::map<std::string, std::function<void()>>& benchmarks() {
  static std::map<std::string, std::function<void()>> all;
  return all;
}

constexpr size_t title_width = 62;
std::string current_name;
std::string native_output;

std::optional<double> native_figure(const std::string& what) {
  const std::string text = "\n" + native_output;
  const std::string title = fmt::format("\n  {:<{}} ", what, title_width);
  const size_t found = text.find(title, text.find("\n" + current_name + "\n"));
  if (found == std::string::npos) {
    return std::nullopt;
  }
  return std::stod(text.substr(found + title.size()));
}

/// Returns whether it succeeded. Its own process keeps its peak memory apart from the others'.
bool run_apart(const std::function<void()>& run) {
  std::fflush(stdout);
  const pid_t child = has_threads ? fork() : -1;
  if (child > 0) {
    int status = 0;
    return waitpid(child, &status, 0) == child && status == 0;
  }
  run();
  if (child == 0) {
    std::exit(0);
  }
  return true;
}

}  // namespace

Benchmark::Benchmark(std::string name, std::function<void()> run) {
  benchmarks().emplace(std::move(name), std::move(run));
}

double seconds(const std::function<void()>& work, size_t repeats) {
  double least = HUGE_VAL;
  for (size_t repeat = 0; repeat < repeats; ++repeat) {
    const auto start = std::chrono::steady_clock::now();
    work();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    least = std::min(least, taken.count());
  }
  return least;
}

double least_seconds(const std::function<void()>& work) {
  const double first = seconds(work, 1);
  return std::min(first, seconds(work, std::max<size_t>(2, static_cast<size_t>(0.5 / first))));
}

void report_peak_memory() {
  rusage usage{};
  if (has_threads && getrusage(RUSAGE_SELF, &usage) == 0) {
    report("peak memory", static_cast<double>(usage.ru_maxrss) / 1024, "MB");
  }
}

void report(const std::string& what, double value, const std::string& unit) {
  const std::optional<double> native =
      unit.ends_with('s') && unit.size() <= 2 ? native_figure(what) : std::nullopt;
  fmt::print("  {:<{}} {:>10.{}g} {}{}\n", what, title_width, value, value < 1e4 ? 4 : 9, unit,
             native ? fmt::format(", {:.2f} times native", value / *native) : "");
  std::fflush(stdout);
}

std::optional<std::string> real_data(const std::string& name) {
  const std::string path = (testing::real_data_folder() / name).string();
  if (!std::filesystem::exists(path)) {
    fmt::print("  skipped: {} is not in the data folder (set LOHMM_DATA)\n", name);
    return std::nullopt;
  }
  return path;
}

std::string read_file(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) {
    throw std::runtime_error("cannot read " + path);
  }
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

}  // namespace lohmm::bench

int main(int count, char** arguments) {
  const std::string filter = count > 1 ? arguments[1] : "";
  lohmm::bench::native_output = count > 2 ? lohmm::bench::read_file(arguments[2]) : "";
  for (const auto& [name, run] : lohmm::bench::benchmarks()) {
    if (name.find(filter) != std::string::npos) {
      fmt::print("{}\n", name);
      lohmm::bench::current_name = name;
      if (!lohmm::bench::run_apart(run)) {
        return 1;
      }
    }
  }
}
