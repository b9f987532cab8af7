#include "data/readers/table/ordinals.h"

#include <algorithm>
#include <array>
#include <vector>

#include "data/readers/scan.h"
#include "data/readers/table/timestamps.h"
#include "data/words.h"

namespace lohmm::table {

std::optional<int> weekday_named(std::string_view word) {
  constexpr auto days = std::to_array<std::string_view>(
      {"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"});
  for (size_t index = 0; word.size() >= 3 && index < days.size(); ++index) {
    if (days.at(index).starts_with(word)) {
      return static_cast<int>(index) + 1;
    }
  }
  return std::nullopt;
}

std::optional<Ordinal> ordinal_of(std::string_view label) {
  Ordinal ordinal;
  std::vector<double> numbers;  // the largest unit first
  bool follows_month = false;
  for (size_t at = 0; at < label.size();) {
    const bool is_number = is_ascii_digit(label[at]);
    if (!is_number && !is_ascii_letter(label[at])) {
      follows_month = follows_month && label[at] != ' ';
      ++at;
      continue;
    }
    const size_t begin = at;
    while (at < label.size() && (is_number ? is_ascii_digit : is_ascii_letter)(label[at])) {
      ++at;
    }
    const std::string word = fold_name(label.substr(begin, at - begin));
    const std::optional<int> month = month_named(word);
    if (is_number && word.size() <= 5) {
      // Jul.93 has a year, and Jul 14 a day.
      const auto number = static_cast<double>(scan::integer(word).value_or(0));
      const bool is_short_year = follows_month && word.size() == 2;
      const double year = is_short_year ? number + (number < 69 ? 2000 : 1900) : number;
      const bool is_year = is_short_year || (word.size() == 4 && year >= 1000);
      numbers.insert(is_year ? numbers.begin() : numbers.end(), year);
      ordinal.pattern += '#';
    } else if (month) {
      const bool has_year = !numbers.empty() && numbers[0] >= 1000;
      numbers.insert(numbers.begin() + (has_year ? 1 : 0), *month);
      ordinal.pattern += 'M';
    } else if (const std::optional<int> day = weekday_named(word)) {
      numbers.push_back(*day);
      ordinal.pattern += 'D';
    } else {
      ordinal.pattern += word;
    }
    follows_month = month.has_value();
  }
  if (numbers.empty() || numbers.size() > 3) {
    return std::nullopt;
  }
  for (const double number : numbers) {
    ordinal.rank = 100'000 * ordinal.rank + number;
  }
  return ordinal;
}

}  // namespace lohmm::table
