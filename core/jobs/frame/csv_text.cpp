#include "jobs/frame/csv_text.h"

#include <fmt/core.h>

#include "logic/option_checks.h"

namespace lohmm::jobs {

std::string csv_cell(std::string_view text) {
  std::string cell = text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
  for (const char letter : text) {
    cell.append(letter == '"' ? 2 : 1, letter);
  }
  return cell.find_first_of(",;\"\n\r\t") == std::string::npos ? cell : '"' + cell + '"';
}

std::string csv_id(std::string_view id, size_t index) {
  return id.empty() ? std::to_string(index + 1) : csv_cell(id);
}

std::string csv_number(std::optional<double> number) {
  return number ? fmt::format("{:.10g}", *number) : "";
}

bool asks_for_csv(const std::string& format) {
  return !format.empty() && choice_of("the format", format, {{"csv"}}) == 0;
}

}  // namespace lohmm::jobs
