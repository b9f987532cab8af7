#pragma once

#include <functional>
#include <optional>
#include <string>

namespace lohmm::bench {

/// At namespace scope, adds a benchmark: `const Benchmark train("train", [] { ... });`
struct Benchmark {
  Benchmark(std::string name, std::function<void()> run);
};

/// The least wall-clock time of `repeats` calls.
double seconds(const std::function<void()>& work, size_t repeats = 3);

/// The same, of as many calls as fit in half a second, and at least three.
double least_seconds(const std::function<void()>& work);

#ifdef __wasm__
constexpr bool has_threads = false;
#else
constexpr bool has_threads = true;
#endif

/// Of this benchmark, which natively has a process to itself.
void report_peak_memory();
/// Where the second argument names a file of the native program's output, a time is also given as
/// a multiple of the native one.
void report(const std::string& what, double value, const std::string& unit);

/// The path of `name` in the folder of real data. If it is not there, this says that the
/// benchmark is skipped.
std::optional<std::string> real_data(const std::string& name);

std::string read_file(const std::string& path);

}  // namespace lohmm::bench
