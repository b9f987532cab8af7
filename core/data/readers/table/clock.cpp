#include "data/readers/table/clock.h"

#include <algorithm>
#include <array>

#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm::table {
namespace {

constexpr std::array<std::string_view, 3> order_names{"dmy", "mdy", "ymd"};

DateOrder order_named(std::string_view name) {
  return static_cast<DateOrder>(std::find(order_names.begin(), order_names.end(), name) -
                                order_names.begin());
}

}  // namespace

std::string_view Clock::text_of(const Row& row) {
  if (columns_.size() == 1) {
    return row.cell(columns_[0]);
  }
  joined_.clear();
  for (const size_t column : columns_) {
    joined_.append(joined_.empty() ? "" : " ").append(row.cell(column));
  }
  return joined_;
}

double Clock::time_of(const Row& row) {
  if (columns_.empty()) {
    return 0;
  }
  if (table_.is_missing(row.cell(columns_[0]))) {
    table_.import.remarks.error(
        row.span(columns_[0]), "this event has no time",
        "fill it in, or keep the order of the rows with " + option_setting("time-columns", ""));
    return 0;
  }
  if (columns_.size() == 1) {
    if (const std::optional<double> number = table_.number(row, columns_[0])) {
      return checked(row, Kind::number, *number);
    }
  }
  const std::optional<Timestamp> timestamp = parse_timestamp(text_of(row));
  if (!timestamp) {
    return fail(
        row, "is not a date, a time or a number",
        "write it like 2024-12-31 23:59:00, or choose other " + option_name("time-columns"));
  }
  const bool needs_order = timestamp->has_date && !timestamp->order;
  if (needs_order && !order_) {
    order_ = find_order(row, *timestamp);
  }
  const DateOrder order = order_.value_or(DateOrder::ymd);
  const std::optional<double> seconds = seconds_of(*timestamp, order);
  if (!seconds) {
    const std::string name(order_names.at(static_cast<size_t>(order)));
    return fail(
        row, "is not a day that exists",
        needs_order ? "the dates are read in the " + option_setting("date-order", name) : "");
  }
  return checked(row, timestamp->has_date ? Kind::date : Kind::time_of_day, *seconds);
}

/// The user may tell, or else some date of the file, an earlier file, or custom.
DateOrder Clock::find_order(const Row& row, const Timestamp& timestamp) {
  Import& import = table_.import;
  if (import.given.date_order) {
    return order_named(*import.given.date_order);
  }
  std::optional<std::string>& known = import.options.date_order;
  if (known == "ymd" && timestamp.has_short_year) {
    return DateOrder::ymd;
  }
  RowReader reader = table_.shape.rows(import.source.text);
  for (Row other; reader.next(other);) {
    const std::optional<Timestamp> witness = parse_timestamp(text_of(other));
    const bool day_first = witness && seconds_of(*witness, DateOrder::dmy);
    // In 24-01-02 the first number may just as well be the year.
    const bool may_lead_with_year = day_first && witness->has_short_year && witness->is_dashed;
    if (witness && !may_lead_with_year &&
        day_first != seconds_of(*witness, DateOrder::mdy).has_value()) {
      known = day_first ? "dmy" : "mdy";
      return order_named(*known);
    }
  }
  if (timestamp.is_dotted || (known && known != "ymd")) {
    return timestamp.is_dotted ? DateOrder::dmy : order_named(*known);
  }
  throw InputError(
      diagnose(import.source, row.span(columns_[0]),
               in_quotes(text_of(row)) + " is ambiguous: the day or the month may come first",
               timestamp.has_short_year ? ask_for_option("date-order", {"dmy", "mdy", "ymd"})
                                        : ask_for_option("date-order", {"dmy", "mdy"})));
}

double Clock::checked(const Row& row, Kind kind, double time) {
  constexpr std::array<std::string_view, 3> kinds{"a number", "a time of day", "a date"};
  kind_ = kind_.value_or(kind);
  if (kind == kind_) {
    return time;
  }
  return fail(row,
              "is " + std::string(kinds.at(static_cast<size_t>(kind))) +
                  ", but the first time is " + std::string(kinds.at(static_cast<size_t>(*kind_))),
              "write all times in one way");
}

double Clock::fail(const Row& row, const std::string& fault, std::string hint) {
  table_.import.remarks.error(row.span(columns_[0]), in_quotes(text_of(row)) + " " + fault,
                              std::move(hint));
  return 0;
}

}  // namespace lohmm::table
