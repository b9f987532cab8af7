#pragma once

#include <string>
#include <string_view>

namespace lohmm::jobs {

/// Internal. A user's text as one CSV cell. Text that a spreadsheet would run as a formula gets an
/// apostrophe in front.
std::string csv_cell(std::string_view text);

}  // namespace lohmm::jobs
