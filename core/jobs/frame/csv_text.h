#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lohmm::jobs {

/// Internal. A user's text as one CSV cell. Text that a spreadsheet would run as a formula gets an
/// apostrophe in front.
std::string csv_cell(std::string_view text);

/// A sequence's id, or if it has none its number from 1.
std::string csv_id(std::string_view id, size_t index);

/// Empty for none.
std::string csv_number(std::optional<double> number);

/// For a request's `format`. Throws InputError unless that is empty or "csv".
bool asks_for_csv(const std::string& format);

}  // namespace lohmm::jobs
