#include "data/readers/table/timeline.h"

#include <algorithm>
#include <cmath>

#include "logic/option_names.h"

namespace lohmm::table {

Timeline::Timeline(Table& table, const Roles& roles)
    : table_(table), roles_(roles), clocks_(Clock::for_columns(table, roles.time)) {
  if (roles.end && clocks_.size() != 1) {
    table.fail("a spell needs one column for its beginning", ask_for_option("time-columns"));
  }
  if (roles.end) {
    end_clock_.emplace(table, std::vector{*roles.end});
  }
}

void Timeline::add(const Row& row, uint32_t owner) {
  for (Clock& clock : clocks_) {
    moments_.push_back(clock.time_of(row));
  }
  if (roles_.end) {
    add_spell(row, *roles_.end);
  }
  latest_.resize(std::max<size_t>(latest_.size(), owner + 1));
  if (latest_[owner] > 0) {
    const int order = compare(latest_[owner] - 1, events_);
    ++(order < 0 ? rises_ : order > 0 ? falls_ : ties_);
  }
  latest_[owner] = ++events_;
}

void Timeline::settle_direction() {
  Import& import = table_.import;
  if (import.options.row_order) {
    runs_backwards_ = import.options.row_order == "newest-first";
  } else if (ties_ > 0 && falls_ >= 2 && falls_ >= 10 * rises_ && import.version.departs()) {
    runs_backwards_ = true;
    import.remarks.note({table_.shape.header_offset, table_.shape.header_offset},
                        "the newest events come first, so those with the same time are read "
                        "backwards too",
                        "if not, use " + option_setting("row-order", "oldest-first"));
  }
}

int Timeline::compare(uint32_t left, uint32_t right) const {
  for (size_t clock = 0; clock < clocks_.size(); ++clock) {
    const Moment one = moments_[left * clocks_.size() + clock];
    const Moment other = moments_[right * clocks_.size() + clock];
    if (one.rounded != other.rounded) {
      return one.rounded < other.rounded ? -1 : 1;
    }
    // The fractions of one instant in two time zones may be rounded differently.
    if (std::abs(one.rest - other.rest) > 1e-10 && table_.import.version.departs()) {
      return one.rest < other.rest ? -1 : 1;
    }
  }
  return 0;
}

void Timeline::sort(std::span<uint32_t> events) const {
  if (runs_backwards_) {
    std::reverse(events.begin(), events.end());
  }
  std::stable_sort(events.begin(), events.end(),
                   [&](uint32_t left, uint32_t right) { return compare(left, right) < 0; });
}

void Timeline::add_spell(const Row& row, size_t end_column) {
  const double first = period_of(row, roles_.time[0], moments_.back(), clocks_[0].has_dates());
  double last = first;
  if (end_clock_ && !table_.take_as_missing(row, end_column)) {
    const Moment end = end_clock_->time_of(row);
    last = period_of(row, end_column, end, end_clock_->has_dates());
  }
  if (last < first) {
    table_.import.remarks.error(row.span(end_column), "this spell ends before it begins");
  }
  spells_.push_back({first, std::max(first, last)});
}

double Timeline::period_of(const Row& row, size_t column, Moment moment, bool is_date) const {
  const std::optional<std::string>& period = table_.import.options.period;
  if (!is_date) {
    if (moment.rounded != std::floor(moment.rounded)) {
      table_.import.remarks.error(row.span(column),
                                  "a spell's periods must be whole numbers or dates");
    }
    return std::floor(moment.rounded);
  }
  if (!period) {
    table_.fail("the spells run between dates, so the length of a step is open",
                ask_for_option("period", {"day", "week", "month", "year"}));
  }
  const double day = std::floor(moment.rounded / 86'400);
  if (period == "day" || period == "week") {
    return period == "day" ? day : std::floor((day + 3) / 7);  // 1970 began on a Thursday
  }
  const auto [year, month, ignored] = date_of_day(static_cast<int>(day));
  return period == "year" ? year : 12 * year + month;
}

void Timeline::place(uint32_t event, uint32_t first, Term atom, std::vector<Term>& atoms) const {
  if (spells_.empty()) {
    atoms.push_back(atom);
    return;
  }
  const auto position = [&](double period) {
    return static_cast<size_t>(std::clamp(period - spells_[first].first, 0.0, 5e8));
  };
  const size_t begin = position(spells_[event].first);
  const size_t end = position(spells_[event].last) + 1;
  check_data_size(end * sizeof(Term), table_.import.limits);
  atoms.resize(std::max(atoms.size(), end), table_.import.terms.variable(0));
  std::fill(atoms.begin() + static_cast<ptrdiff_t>(begin),
            atoms.begin() + static_cast<ptrdiff_t>(end), atom);
}

}  // namespace lohmm::table
