#include "cli/console.h"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

namespace lohmm::cli {

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw InputError(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
  }
}

void print_aside(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stderr);
}

void print_diagnostics(const std::vector<Diagnostic>& diagnostics) {
  const Diagnostic* previous = nullptr;
  for (const Diagnostic& diagnostic : diagnostics) {
    Diagnostic shown = diagnostic;
    // Several notes on a table point at its header, which is worth showing once.
    if (previous != nullptr && diagnostic.severity == Severity::note &&
        diagnostic.excerpt == previous->excerpt && diagnostic.column == previous->column) {
      shown.excerpt.clear();
    }
    print_aside(render(shown) + "\n");
    previous = &diagnostic;
  }
}

std::string figure(std::optional<double> value) {
  // Adding 0 turns -0 into 0.
  return value ? fmt::format("{:.4f}", *value + 0.0) : "impossible";
}

std::string probability(double value) {
  constexpr double smallest_fixed = 0.0001;
  return value > 0 && value < smallest_fixed ? fmt::format("{:.1e}", value)
                                             : fmt::format("{:.4f}", value);
}

std::string percent(std::optional<double> share) {
  return share ? fmt::format("{:.1f}%", 100 * *share) : "";
}

std::string counted(size_t count, std::string_view singular, std::string_view plural) {
  if (count == 1) {
    return fmt::format("1 {}", singular);
  }
  return plural.empty() ? fmt::format("{} {}s", count, singular)
                        : fmt::format("{} {}", count, plural);
}

}  // namespace lohmm::cli
