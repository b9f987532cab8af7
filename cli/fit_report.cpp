#include "cli/fit_report.h"

#include <fmt/core.h>

namespace lohmm::cli {

std::string agreement_cell(const jobs::Starts& starts) {
  return fmt::format("{} of {}", starts.agreed, starts.finished);
}

std::string search_remarks(const jobs::Starts& starts, const std::string& stop_reason) {
  if (stop_reason == "stopped") {
    return "Interrupted; this is the best model so far.\n";
  }
  if (starts.tried == 1) {
    return "";
  }
  return fmt::format(
      "Of {} starts, the best {} were run to the end, and {} reached this optimum.{}\n",
      starts.tried, starts.finished, starts.agreed,
      starts.agreed == 1 ? " Another --seed may find a better one." : "");
}

}  // namespace lohmm::cli
