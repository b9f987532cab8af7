#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Small helpers on the text of data files.

namespace lohmm {

constexpr bool is_ascii_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

constexpr bool is_ascii_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

/// Without the spaces, tabs, no-break spaces and byte-order marks at either end.
std::string_view trim_blanks(std::string_view text);

/// Letters and digits alone, in lower case, so that "Case ID" and "case_id" are equal.
std::string fold_name(std::string_view name);

/// "a, b, c". Past `most` of them: "a, b and 7 more".
std::string join_words(const std::vector<std::string>& words, size_t most = SIZE_MAX);

/// The items of "a, b,c", each trimmed. A comma at the end begins no item.
std::vector<std::string> split_at_commas(std::string_view text);

/// In quotes, for a message, and cut if it is long.
std::string in_quotes(std::string_view text);

/// As one word of a POSIX shell, in quotes if it needs them.
std::string shell_word(std::string_view word);

/// Runs of digits compare as numbers: "case9" comes before "case10".
bool natural_less(std::string_view left, std::string_view right);

}  // namespace lohmm
