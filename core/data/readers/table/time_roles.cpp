// Which columns order the events.

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

#include "data/numbers.h"
#include "data/readers/table/clock.h"
#include "data/readers/table/columns.h"
#include "data/words.h"

namespace lohmm::table {
namespace {

using ColumnList = std::vector<size_t>;

class TimeRoles {
 public:
  explicit TimeRoles(Columns& columns) : columns_(columns), table_(columns.table) {}

  ColumnList guess() const {
    const ColumnList first = by_first_rules();
    ColumnList best = first.empty() ? by_later_names() : completed(best_main(first));
    if (first.size() == 2 && spelling(first[0]) == TimeSpelling::date) {
      best = first;
    }
    return best != first && columns_.departs() ? best : first;
  }

 private:
  TimeSpelling spelling(size_t column) const {
    return time_spelling_of(table_, column);
  }

  bool name_has(size_t column, std::initializer_list<std::string_view> words) const {
    const std::string name = fold_name(columns_.names[column]);
    return std::any_of(words.begin(), words.end(),
                       [&](std::string_view word) { return name.find(word) != std::string::npos; });
  }

  /// A free column of exactly one of these names, whose cells can be ordered.
  Column called(std::initializer_list<std::string_view> names) const {
    return columns_.first_free([&](size_t column) {
      return std::count(names.begin(), names.end(), fold_name(columns_.names[column])) > 0 &&
             spelling(column) != TimeSpelling::none && !has_gaps(column);
    });
  }

  bool has_gaps(size_t column) const {
    return table_.any_row([&](const Row& row) { return table_.is_missing(row.cell(column)); });
  }

  /// Such as 20240301 under "date", or 090001 under "time".
  bool has_fixed_digits(size_t column, std::initializer_list<size_t> widths) const {
    const std::vector<std::string_view> cells = columns_.values(column);
    return !cells.empty() && std::count(widths.begin(), widths.end(), cells[0].size()) > 0 &&
           std::all_of(cells.begin(), cells.end(), [&](std::string_view cell) {
             return cell.size() == cells[0].size() &&
                    std::all_of(cell.begin(), cell.end(), is_ascii_digit);
           });
  }

  bool is_day(size_t column) const {
    const std::vector<std::string_view> cells = columns_.values(column);
    const auto is_midnight = [](std::string_view cell) {
      const std::optional<Timestamp> timestamp = parse_timestamp(cell);
      return timestamp && timestamp->seconds == 0;
    };
    const TimeSpelling own = spelling(column);
    return own == TimeSpelling::date ||
           (own == TimeSpelling::date_and_time &&
            std::all_of(cells.begin(), cells.end(), is_midnight)) ||
           (name_has(column, {"date", "datum"}) && has_fixed_digits(column, {6, 8}));
  }

  bool is_clock(size_t column) const {
    return !name_has(column, {"duration", "elapsed", "length", "spent", "dauer"}) &&
           (spelling(column) == TimeSpelling::time_of_day ||
            (name_has(column, {"time", "zeit"}) && has_fixed_digits(column, {4, 6})));
  }

  ColumnList by_first_rules() const {
    Column time = columns_.usual(Role::time);
    if (const Column date = columns_.dated();
        date && !(time && holds_dates(table_.sample, *time))) {
      time = date;
    }
    if (!time) {
      return {};
    }
    const std::string name = fold_name(columns_.names[*time]);
    for (const size_t clock : columns_named_for(Role::time, columns_.names)) {
      if (clock != time && !columns_.taken[clock]) {
        return (name == "date" || name == "datum") && holds_dates(table_.sample, clock)
                   ? ColumnList{*time, clock}
                   : ColumnList{*time};
      }
    }
    return {*time};
  }

  /// Another column of dates is better than one with gaps, or one that is the same for a whole
  /// case.
  size_t best_main(const ColumnList& first) const {
    const size_t main = first[0];
    const ColumnList others = columns_.free([&](size_t column) {
      return column != main && (spelling(column) == TimeSpelling::date ||
                                spelling(column) == TimeSpelling::date_and_time);
    });
    if (others.empty() || spelling(main) == TimeSpelling::time_of_day) {
      return main;
    }
    const bool is_incomplete = has_gaps(main);
    for (const size_t other : others) {
      const bool tells_more = !columns_.varies_in_case(main) && columns_.varies_in_case(other) &&
                              !partner(main, [&](size_t column) { return is_clock(column); });
      if ((is_incomplete || tells_more) && !has_gaps(other)) {
        return other;
      }
    }
    return main;
  }

  /// The column that passes the test and is most like `main` in its name, or else the nearest.
  template <class Test>
  Column partner(size_t main, Test test) const {
    const std::string name = fold_name(columns_.names[main]);
    const auto likeness = [&](size_t column) {
      const std::string other = fold_name(columns_.names[column]);
      const auto head = std::mismatch(name.begin(), name.end(), other.begin(), other.end());
      const auto tail = std::mismatch(name.rbegin(), name.rend(), other.rbegin(), other.rend());
      const auto shared = (head.first - name.begin()) + (tail.first - name.rbegin());
      return std::tuple(shared > 2 ? shared : 0, columns_.varies_in_case(column),
                        SIZE_MAX - (std::max(column, main) - std::min(column, main)));
    };
    Column best;
    for (const size_t column :
         columns_.free([&](size_t one) { return one != main && test(one); })) {
      best = !best || likeness(column) > likeness(*best) ? column : best;
    }
    return best && !has_gaps(*best) ? best : std::nullopt;
  }

  /// Year, month and day in columns of their own. Empty without the month.
  ColumnList calendar() const {
    const Column month = called({"month", "quarter", "week", "monat"});
    ColumnList parts;
    for (const Column part : {called({"year", "jahr"}), month, called({"day", "date", "tag"})}) {
      if (part && month) {
        parts.push_back(*part);
      }
    }
    return parts;
  }

  /// `day`, and then the time of day.
  ColumnList with_clock(ColumnList day) const {
    if (const Column clock = partner(day.back(), [&](size_t one) { return is_clock(one); })) {
      day.push_back(*clock);
      return day;
    }
    for (const std::string_view unit : {"hour", "minute", "second"}) {
      const Column part = called({unit});
      if (!part) {
        break;
      }
      day.push_back(*part);
    }
    return day;
  }

  ColumnList completed(size_t main) const {
    if (spelling(main) == TimeSpelling::none && !columns_.values(main).empty()) {
      return {};
    }
    if (is_day(main)) {
      return with_clock({main});
    }
    const ColumnList parts = calendar();
    const bool is_part = std::count(parts.begin(), parts.end(), main) > 0;
    if (!is_clock(main) && !is_part) {
      return {main};
    }
    if (const Column day = partner(main, [&](size_t one) { return is_day(one); });
        day && !is_part) {
      return {*day, main};
    }
    if (parts.size() > 1) {
      return with_clock(parts);
    }
    if (spelling(main) != TimeSpelling::time_of_day) {
      return {main};
    }
    // By the time of day alone, the days would be shuffled together.
    const Column day = called({"day", "daynumber", "studyday"});
    const bool has_unread_day = columns_
                                    .first_free([&](size_t one) {
                                      return one != main &&
                                             name_has(one, {"date", "datum", "day"}) &&
                                             columns_.varies_in_case(one);
                                    })
                                    .has_value();
    if (day && spelling(*day) == TimeSpelling::number) {
      return {*day, main};
    }
    return has_unread_day ? ColumnList() : ColumnList{main};
  }

  /// Whether the numbers of some case fall from one row to a later one.
  bool falls(size_t column) const {
    const size_t id = columns_.roles.id.value_or(SIZE_MAX);
    std::unordered_map<std::string, double> latest;
    return table_.any_row([&](const Row& row) {
      const double number = parse_number(row.cell(column), '.').value_or(0);
      double& before = latest.try_emplace(std::string(row.cell(id)), number).first->second;
      return std::exchange(before, number) > number;
    });
  }

  ColumnList by_later_names() const {
    const auto is_usable = [&](size_t column) {
      const bool is_needed_as_state =
          !columns_.roles.activity && columns_.free().size() <= (columns_.roles.id ? 1U : 2U);
      return !columns_.taken[column] && !is_needed_as_state &&
             spelling(column) != TimeSpelling::none &&
             (columns_.varies_in_case(column) || !columns_.roles.id || columns_.roles.end) &&
             !has_gaps(column);
    };
    for (const size_t column : columns_named_for(Role::later_time, columns_.names)) {
      // With no cases, an age is more likely a person's than an event's.
      if (is_usable(column) && (columns_.roles.id || !falls(column))) {
        return {column};
      }
    }
    const Column dotted = columns_.first_free([&](size_t column) {
      return spelling(column) == TimeSpelling::month_dot_year && is_usable(column);
    });
    if (dotted) {
      return {*dotted};
    }
    // December comes before January where the rows say so, and so does trial 9 of an earlier block.
    for (const size_t column : columns_named_for(Role::cyclic_time, columns_.names)) {
      if (is_usable(column) && spelling(column) == TimeSpelling::number) {
        return falls(column) ? doubt(column) : ColumnList{column};
      }
    }
    return {};
  }

  ColumnList doubt(size_t column) const {
    Guesswork& guesswork = table_.import.guesswork;
    const std::string name = in_quotes(columns_.names[column]);
    guesswork.doubt = fmt::format("the rows are not in the order of {}", name);
    guesswork.others.push_back({fmt::format("{} orders the events", name),
                                {.time_columns = Names{table_.name_of(column)}}});
    return {};
  }

  Columns& columns_;
  Table& table_;
};

}  // namespace

std::vector<size_t> guess_time_columns(Columns& columns) {
  return TimeRoles(columns).guess();
}

}  // namespace lohmm::table
