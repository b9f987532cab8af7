#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

// Dates and times in their usual spellings.

namespace lohmm::table {

enum class DateOrder : uint8_t { dmy, mdy, ymd };

/// As it was written, which may leave open what 01/02/2024 means.
struct Timestamp {
  bool has_date = false;
  bool has_time = false;
  std::array<int, 3> date{};       ///< Its numbers, with a month's name as one of them.
  std::optional<DateOrder> order;  ///< Where the spelling tells: 2024-01-02, 2 Jan 2024.
  bool is_dotted = false;          ///< 01.02.2024, which by custom has the day first.
  bool is_dashed = false;
  bool has_short_year = false;
  double seconds = 0;  ///< After midnight UTC. A time with no zone counts as UTC.
};

std::optional<Timestamp> parse_timestamp(std::string_view text);

/// Since 1970. `order` counts only where the spelling has none. None for a day that does not exist.
std::optional<double> seconds_of(const Timestamp& timestamp, DateOrder order);

/// The year, month and day, so many days after the first of 1970.
std::array<int, 3> date_of_day(int day);

/// From 1, for an English or German name or abbreviation in lower case.
std::optional<int> month_named(std::string_view word);

}  // namespace lohmm::table
