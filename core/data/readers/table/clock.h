#pragma once

#include <optional>
#include <string>
#include <vector>

#include "data/readers/table/table.h"
#include "data/readers/table/timestamps.h"

namespace lohmm::table {

/// A time to sort by: a number, or seconds since 1970.
struct Moment {
  double rounded = 0;
  double rest = 0;  ///< What a double has no digits for, such as nanoseconds.
};

/// How a column writes its times.
enum class TimeSpelling : uint8_t {
  none,
  number,
  time_of_day,
  date,
  date_and_time,
  month_dot_year,  ///< 11.2023, which is also a number.
  label,           ///< wave 2, t10, March.
};

/// That of most of the column's first cells.
TimeSpelling time_spelling_of(const Table& table, size_t column);

/// Reads the time of each event from one column, or from several that make one timestamp.
class Clock {
 public:
  Clock(Table& table, std::vector<size_t> columns);

  /// One clock if the columns make a timestamp, or else one for each, to be compared in turn.
  static std::vector<Clock> for_columns(Table& table, const std::vector<size_t>& columns);

  /// Faults go to the remarks; throws InputError for an ambiguous date.
  Moment time_of(const Row& row);
  /// Whether the times so far were dates.
  bool has_dates() const {
    return kind_ == Kind::date;
  }

 private:
  enum class Kind : uint8_t { number, time_of_day, date, label };

  std::string_view text_of(const Row& row);
  Moment time_of(const Row& row, const Timestamp& timestamp);
  DateOrder find_order(const Row& row, const Timestamp& timestamp);
  Moment checked(const Row& row, Kind kind, Moment time);
  Moment fail(const Row& row, const std::string& fault, std::string hint);

  Table& table_;
  std::vector<size_t> columns_;
  TimeSpelling spelling_;  // of the first column
  std::string joined_;
  std::optional<DateOrder> order_;
  std::optional<Kind> kind_;
};

}  // namespace lohmm::table
