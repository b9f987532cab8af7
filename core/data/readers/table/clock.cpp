#include "data/readers/table/clock.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "data/numbers.h"
#include "data/readers/scan.h"
#include "data/readers/table/ordinals.h"
#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm::table {
namespace {

constexpr std::array<std::string_view, 3> order_names{"dmy", "mdy", "ymd"};

DateOrder order_named(std::string_view name) {
  return static_cast<DateOrder>(std::find(order_names.begin(), order_names.end(), name) -
                                order_names.begin());
}

std::optional<Timestamp> month_dot_year(std::string_view cell) {
  const size_t dot = cell.find('.');
  if ((dot != 1 && dot != 2) || cell.size() != dot + 5) {
    return std::nullopt;
  }
  const auto month = static_cast<int>(scan::integer(cell.substr(0, dot)).value_or(0));
  const auto year = static_cast<int>(scan::integer(cell.substr(dot + 1)).value_or(0));
  if (month < 1 || month > 12 || year < 1900 || year > 2100) {
    return std::nullopt;
  }
  return Timestamp{.has_date = true, .date = {year, month, 1}, .order = DateOrder::ymd};
}

TimeSpelling spelling_of_cell(std::string_view cell) {
  if (parse_number(cell, '.') || parse_number(cell, ',')) {
    return TimeSpelling::number;
  }
  if (const std::optional<Timestamp> timestamp = parse_timestamp(cell)) {
    return !timestamp->has_date  ? TimeSpelling::time_of_day
           : timestamp->has_time ? TimeSpelling::date_and_time
                                 : TimeSpelling::date;
  }
  const bool has_letters = std::any_of(cell.begin(), cell.end(), is_ascii_letter);
  return has_letters && ordinal_of(cell) ? TimeSpelling::label : TimeSpelling::none;
}

/// What a whole number of more than 15 digits loses as a double.
double lost_digits(std::string_view cell, double rounded) {
  const std::optional<int64_t> exact = scan::integer(cell);
  return exact && std::abs(rounded) < 9e18
             ? static_cast<double>(*exact - static_cast<int64_t>(rounded))
             : 0;
}

}  // namespace

TimeSpelling time_spelling_of(const Table& table, size_t column) {
  std::map<TimeSpelling, size_t> counts;
  std::vector<std::string_view> cells = cells_in(table.sample, column);
  std::erase_if(cells, [&](std::string_view cell) { return table.is_missing(cell); });
  if (!cells.empty() && std::all_of(cells.begin(), cells.end(), month_dot_year)) {
    return TimeSpelling::month_dot_year;
  }
  cells.resize(std::min<size_t>(cells.size(), 40));
  const auto pattern_of = [](std::string_view cell) {
    return ordinal_of(cell).value_or(Ordinal()).pattern;
  };
  for (const std::string_view cell : cells) {
    ++counts[spelling_of_cell(cell)];
  }
  // One cell that can be read makes the others faults, unless it is only a name with a number.
  if (counts[TimeSpelling::label] < cells.size() ||
      !std::all_of(cells.begin(), cells.end(),
                   [&](auto cell) { return pattern_of(cell) == pattern_of(cells[0]); })) {
    counts[TimeSpelling::label] = 0;
  }
  counts[TimeSpelling::none] /= 2;
  return std::max_element(counts.begin(), counts.end(),
                          [](auto left, auto right) { return left.second < right.second; })
      ->first;
}

Clock::Clock(Table& table, std::vector<size_t> columns)
    : table_(table),
      columns_(std::move(columns)),
      spelling_(time_spelling_of(table, columns_[0])) {}

std::vector<Clock> Clock::for_columns(Table& table, const std::vector<size_t>& columns) {
  const auto makes_timestamp = [&](const std::vector<std::string>& cells) {
    std::string joined;
    for (const size_t column : columns) {
      joined.append(column < cells.size() ? cells[column] : "").append(" ");
    }
    const std::optional<Timestamp> timestamp = parse_timestamp(joined);
    return timestamp && (timestamp->has_time || columns.size() > 2);
  };
  const auto is_number = [&](size_t column) {
    return time_spelling_of(table, column) == TimeSpelling::number;
  };
  // After the year, the month, day and hour need no calendar to be ordered.
  const bool has_year_first = columns.size() > 1 &&
                              std::all_of(columns.begin(), columns.end(), is_number) &&
                              !cells_in(table.sample, columns[0]).empty() &&
                              cells_in(table.sample, columns[0])[0].size() >= 4;
  std::vector<Clock> clocks;
  if (columns.size() > 1 && !has_year_first &&
      std::any_of(table.sample.begin(), table.sample.end(), makes_timestamp)) {
    clocks.emplace_back(table, columns);
    return clocks;
  }
  clocks.reserve(columns.size());
  for (const size_t column : columns) {
    clocks.emplace_back(table, std::vector{column});
  }
  return clocks;
}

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

Moment Clock::time_of(const Row& row) {
  const std::string_view first = row.cell(columns_[0]);
  if (table_.is_missing(first)) {
    table_.import.remarks.error(
        row.span(columns_[0]), "this event has no time",
        "fill it in, or keep the order of the rows with " + option_setting("time-columns", ""));
    return {};
  }
  if (columns_.size() == 1) {
    if (spelling_ == TimeSpelling::month_dot_year && table_.import.version.departs()) {
      if (const std::optional<Timestamp> month = month_dot_year(first)) {
        return time_of(row, *month);
      }
    }
    if (const std::optional<double> number = table_.number(row, columns_[0])) {
      return checked(row, Kind::number, {*number, lost_digits(first, *number)});
    }
    if (const auto label = spelling_ == TimeSpelling::label ? ordinal_of(first) : std::nullopt) {
      return checked(row, Kind::label, {label->rank});
    }
  }
  if (const std::optional<Timestamp> timestamp = parse_timestamp(text_of(row))) {
    return time_of(row, *timestamp);
  }
  return fail(row, "is not a date, a time or a number",
              "write it like 2024-12-31 23:59:00, or choose other " + option_name("time-columns"));
}

Moment Clock::time_of(const Row& row, const Timestamp& timestamp) {
  const bool needs_order = timestamp.has_date && !timestamp.order;
  if (needs_order && !order_) {
    order_ = find_order(row, timestamp);
  }
  const DateOrder order = order_.value_or(DateOrder::ymd);
  const std::optional<double> seconds = seconds_of(timestamp, order);
  if (!seconds) {
    const std::string name(order_names.at(static_cast<size_t>(order)));
    return fail(
        row, "is not a day that exists",
        needs_order ? "the dates are read in the " + option_setting("date-order", name) : "");
  }
  const double midnight = 86'400 * std::round((*seconds - timestamp.seconds) / 86'400);
  return checked(row, timestamp.has_date ? Kind::date : Kind::time_of_day,
                 {*seconds, timestamp.seconds - (*seconds - midnight)});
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
  std::vector<Offer> offers{{"the day comes first", {.date_order = "dmy"}},
                            {"the month comes first", {.date_order = "mdy"}}};
  if (timestamp.has_short_year) {
    offers.push_back({"the year comes first", {.date_order = "ymd"}});
  }
  throw Unclear(
      diagnose(import.source, row.span(columns_[0]),
               in_quotes(text_of(row)) + " is ambiguous: the day or the month may come first",
               timestamp.has_short_year ? ask_for_option("date-order", {"dmy", "mdy", "ymd"})
                                        : ask_for_option("date-order", {"dmy", "mdy"})),
      std::move(offers));
}

Moment Clock::checked(const Row& row, Kind kind, Moment time) {
  constexpr std::array<std::string_view, 4> kinds{"a number", "a time of day", "a date", "a name"};
  kind_ = kind_.value_or(kind);
  if (kind == kind_) {
    return time;
  }
  return fail(row,
              "is " + std::string(kinds.at(static_cast<size_t>(kind))) +
                  ", but the first time is " + std::string(kinds.at(static_cast<size_t>(*kind_))),
              "write all times in one way");
}

Moment Clock::fail(const Row& row, const std::string& fault, std::string hint) {
  table_.import.remarks.error(row.span(columns_[0]), in_quotes(text_of(row)) + " " + fault,
                              std::move(hint));
  return {};
}

}  // namespace lohmm::table
