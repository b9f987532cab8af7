#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lohmm::table {

/// The place in time of a label such as t10, wave 2, 2020Q1, Jul.93 or Tuesday.
struct Ordinal {
  std::string pattern;  ///< Only labels with the same one can be compared.
  double rank = 0;
};

/// None for a text with no number, month or weekday, or with more than three.
std::optional<Ordinal> ordinal_of(std::string_view label);

/// From 1 for Monday, for an English name or abbreviation in lower case.
std::optional<int> weekday_named(std::string_view word);

}  // namespace lohmm::table
