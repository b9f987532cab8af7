#include "data/readers/table/timestamps.h"

#include <algorithm>
#include <string>

#include "data/words.h"

namespace lohmm::table {
namespace {

constexpr std::array<std::string_view, 24> month_names{
    "january", "february", "march",       "april",   "may",      "june",
    "july",    "august",   "september",   "october", "november", "december",
    "januar",  "februar",  "m\xC3\xA4rz", "april",   "mai",      "juni",
    "juli",    "august",   "september",   "oktober", "november", "dezember"};

/// Words that add nothing to the numbers.
constexpr std::string_view fillers =
    " t at of st nd rd th uhr mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday "
    "thursday friday saturday sunday z utc gmt ";

struct Zone {
  std::string_view name;
  int hours;
};
constexpr std::array<Zone, 11> zones{{{"cet", 1},
                                      {"cest", 2},
                                      {"bst", 1},
                                      {"est", -5},
                                      {"edt", -4},
                                      {"cst", -6},
                                      {"cdt", -5},
                                      {"mst", -7},
                                      {"mdt", -6},
                                      {"pst", -8},
                                      {"pdt", -7}}};

bool is_letter(char letter) {
  return is_ascii_letter(letter) || letter == '\xC3' || letter == '\xA4';
}

/// Days since 1970 in the Gregorian calendar, with years that begin in March.
int days_since_1970(int year, int month, int day) {
  const int years = year + 400 - (month <= 2 ? 1 : 0);
  const int months = (month + 9) % 12;
  return 365 * years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day -
         865'566;
}

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  std::optional<Timestamp> scan() {
    while (!rest_.empty()) {
      if (!next_part()) {
        return std::nullopt;
      }
    }
    return finish_date() && (found_.has_date || found_.has_time) ? std::optional(found_)
                                                                 : std::nullopt;
  }

 private:
  bool next_part() {
    if (is_ascii_digit(rest_[0])) {
      return number();
    }
    return is_letter(rest_[0]) ? word() : sign();
  }

  size_t digits_ahead() const {
    return std::find_if_not(rest_.begin(), rest_.end(), is_ascii_digit) - rest_.begin();
  }

  int take(size_t digits) {
    int value = 0;
    for (const char digit : rest_.substr(0, digits)) {
      value = 10 * value + (digit - '0');
    }
    rest_.remove_prefix(digits);
    return value;
  }

  bool skip(std::string_view text) {
    const bool is_there = rest_.starts_with(text);
    rest_.remove_prefix(is_there ? text.size() : 0);
    return is_there;
  }

  void add_to_date(int value, size_t digits) {
    lengths_.at(count_) = digits;
    found_.date.at(count_++) = value;
  }

  bool number() {
    const size_t digits = digits_ahead();
    const bool has_colon = digits <= 2 && rest_.substr(digits).starts_with(':');
    if (has_colon || count_ == 3) {
      return !found_.has_time && (has_colon || digits <= 2 || digits == 4 || digits == 6) &&
             time_of_day(std::min<size_t>(digits, 2));
    }
    if (digits == 8 && count_ == 0) {
      for (const size_t length : {4, 2, 2}) {
        add_to_date(take(length), length);
      }
      return true;
    }
    if (digits > 4 || digits == 3) {
      return false;
    }
    add_to_date(take(digits), digits);
    found_.is_dotted |= count_ == 1 && rest_.starts_with('.');
    found_.is_dashed |= count_ == 1 && rest_.starts_with('-');
    return true;
  }

  bool time_of_day(size_t hour_digits) {
    found_.has_time = true;
    hour_ = take(hour_digits);
    found_.seconds += 3600.0 * hour_;
    for (const int unit : {60, 1}) {
      const bool has_colon = skip(":");
      const size_t digits = std::min<size_t>(digits_ahead(), 2);
      const int value = take(digits);
      if (value > (unit == 1 ? 60 : 59) || (has_colon && digits == 0)) {
        return false;
      }
      found_.seconds += unit * value;
    }
    if (rest_.size() > 1 && is_ascii_digit(rest_[1]) && (skip(".") || skip(","))) {
      for (double unit = 0.1; !rest_.empty() && is_ascii_digit(rest_[0]); unit /= 10) {
        found_.seconds += unit * take(1);
      }
    }
    return hour_ <= 24;
  }

  bool word() {
    std::string name;
    for (; !rest_.empty() && is_letter(rest_[0]); rest_.remove_prefix(1)) {
      name += is_ascii_letter(rest_[0]) ? static_cast<char>(rest_[0] | 0x20) : rest_[0];
    }
    if ((name == "a" || name == "p") && (skip(".m") || skip(".M"))) {
      name += 'm';
    }
    if (name == "am" || name == "pm") {
      found_.seconds += 3600.0 * (hour_ % 12 - hour_ + (name == "pm" ? 12 : 0));
      return found_.has_time && (hour_ <= 12 || name == "pm");
    }
    if (name == "t" || name == "z" || fillers.find(" " + name + " ") != std::string_view::npos) {
      return true;
    }
    if (const std::optional<int> month = month_named(name); month && !month_at_ && count_ < 3) {
      month_at_ = count_;
      add_to_date(*month, 0);
      return true;
    }
    const auto* const zone =
        std::find_if(zones.begin(), zones.end(), [&](const Zone& one) { return one.name == name; });
    if (zone != zones.end() && !has_zone_) {
      found_.seconds -= 3600.0 * zone->hours;
      has_zone_ = true;
    }
    return zone != zones.end();
  }

  bool sign() {
    const char letter = rest_[0];
    const bool follows_time = found_.has_time && (count_ != 1 && (count_ != 2 || month_at_));
    rest_.remove_prefix(1);
    const size_t digits = digits_ahead();
    if ((letter == '+' || letter == '-') && follows_time && digits > 0 && !has_zone_) {
      const int hours = take(digits > 2 ? std::min<size_t>(digits - 2, 2) : digits);
      skip(":");
      const int minutes = take(std::min<size_t>(digits_ahead(), 2));
      found_.seconds -= (letter == '+' ? 60.0 : -60.0) * (60 * hours + minutes);
      has_zone_ = true;
      return hours <= 14 && minutes < 60;
    }
    // The last few are the bytes of no-break spaces.
    return std::string_view(" -/.,:_[]\xC2\xA0\xE2\x80\xAF").find(letter) != std::string_view::npos;
  }

  bool finish_date() {
    std::array<int, 3>& date = found_.date;
    if (count_ == 2 && (lengths_[0] == 4) != (lengths_[1] == 4) && !found_.is_dotted) {
      date = lengths_[0] == 4 ? std::array{date[0], date[1], 1} : std::array{date[1], date[0], 1};
      found_.order = DateOrder::ymd;
    } else if (count_ != 3) {
      return count_ == 0;
    } else if (lengths_[0] == 4) {
      found_.order = DateOrder::ymd;
    } else if (month_at_) {
      found_.order = month_at_ == 0U ? DateOrder::mdy : DateOrder::dmy;
    }
    found_.has_date = true;
    found_.has_short_year = std::find(lengths_.begin(), lengths_.end(), 4) == lengths_.end();
    return month_at_ != 2U && (found_.order || lengths_[2] >= 2);
  }

  std::string_view rest_;
  Timestamp found_;
  size_t count_ = 0;                 // of the date's numbers
  std::array<size_t, 3> lengths_{};  // their digits
  std::optional<size_t> month_at_;
  int hour_ = 0;
  bool has_zone_ = false;
};

}  // namespace

std::optional<int> month_named(std::string_view word) {
  for (size_t index = 0; word.size() >= 3 && index < month_names.size(); ++index) {
    if (month_names.at(index).starts_with(word)) {
      return static_cast<int>(index % 12) + 1;
    }
  }
  return std::nullopt;
}

std::array<int, 3> date_of_day(int day) {
  int year = 1970 + static_cast<int>(day / 365.2425) + 1;
  while (days_since_1970(year, 1, 1) > day) {
    --year;
  }
  int month = 12;
  while (days_since_1970(year, month, 1) > day) {
    --month;
  }
  return {year, month, day - days_since_1970(year, month, 1) + 1};
}

std::optional<Timestamp> parse_timestamp(std::string_view text) {
  return Scanner(text).scan();
}

std::optional<double> seconds_of(const Timestamp& timestamp, DateOrder order) {
  if (!timestamp.has_date) {
    return timestamp.seconds;
  }
  order = timestamp.order.value_or(order);
  const std::array<int, 3>& date = timestamp.date;
  int year = order == DateOrder::ymd ? date[0] : date[2];
  const int month = order == DateOrder::mdy ? date[0] : date[1];
  const int day = order == DateOrder::ymd ? date[2] : date[order == DateOrder::dmy ? 0 : 1];
  if (timestamp.has_short_year) {
    year += year < 69 ? 2000 : 1900;  // as POSIX has it
  }
  if (month < 1 || month > 12 || day < 1 ||
      days_since_1970(year, month, day) >= days_since_1970(year + month / 12, month % 12 + 1, 1)) {
    return std::nullopt;
  }
  return 86'400.0 * days_since_1970(year, month, day) + timestamp.seconds;
}

}  // namespace lohmm::table
