#include "data/words.h"

#include <algorithm>
#include <array>

#include "logic/characters.h"

namespace lohmm {
namespace {

size_t leading_digits(std::string_view text) {
  return std::find_if_not(text.begin(), text.end(), is_ascii_digit) - text.begin();
}

bool is_visible_ascii(char letter) {
  return letter > ' ' && letter <= '~';
}

}  // namespace

std::string_view trim_blanks(std::string_view text) {
  constexpr std::array<std::string_view, 4> blanks{" ", "\t", "\xC2\xA0", byte_order_mark};
  if (text.empty() || (is_visible_ascii(text.front()) && is_visible_ascii(text.back()))) {
    return text;
  }
  for (size_t before = SIZE_MAX; text.size() < before;) {
    before = text.size();
    for (const std::string_view blank : blanks) {
      text.remove_prefix(text.starts_with(blank) ? blank.size() : 0);
      text.remove_suffix(text.ends_with(blank) ? blank.size() : 0);
    }
  }
  return text;
}

std::string fold_name(std::string_view name) {
  std::string folded;
  for (size_t at = 0; at < name.size();) {
    const Character character = character_at(name, at);
    at += character.bytes;
    // In ASCII, Latin-1, Greek and basic Cyrillic, a small letter is 32 after its capital.
    const uint32_t code = character.code;
    const bool is_regular =
        code < 0x100 || (code >= 0x391 && code <= 0x3A9) || (code >= 0x410 && code <= 0x42F);
    if (is_alphanumeric(character.type) && code != '_') {
      append_utf8(folded, character.type == CharacterClass::upper && is_regular ? code + 32 : code);
    }
  }
  return folded;
}

std::string join_words(const std::vector<std::string>& words, size_t most) {
  std::string text;
  for (size_t index = 0; index < std::min(words.size(), most); ++index) {
    text.append(index > 0 ? ", " : "").append(words[index]);
  }
  return words.size() > most ? text + " and " + std::to_string(words.size() - most) + " more"
                             : text;
}

std::vector<std::string> split_at_commas(std::string_view text) {
  std::vector<std::string> parts;
  while (!text.empty()) {
    const std::string_view part = text.substr(0, text.find(','));
    parts.emplace_back(trim_blanks(part));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
  }
  return parts;
}

std::string in_quotes(std::string_view text) {
  size_t length = std::min<size_t>(text.size(), 60);
  while (length > 0 && length < text.size() && is_continuation(text[length])) {
    --length;
  }
  std::string shown(text.substr(0, length));
  std::replace_if(
      shown.begin(), shown.end(),
      [](char letter) { return static_cast<unsigned char>(letter) < ' '; }, ' ');
  return "'" + shown + (length < text.size() ? "...'" : "'");
}

std::string shell_word(std::string_view word) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:=";
  if (!word.empty() && word[0] != '=' && word.find_first_not_of(plain) == std::string::npos) {
    return std::string(word);
  }
  std::string quoted = "'";
  for (const char letter : word) {
    quoted += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  }
  return quoted + "'";
}

bool natural_less(std::string_view left, std::string_view right) {
  while (!left.empty() && !right.empty()) {
    const size_t left_digits = leading_digits(left);
    const size_t right_digits = leading_digits(right);
    if (left_digits > 0 && right_digits > 0 && left_digits != right_digits) {
      return left_digits < right_digits;
    }
    const size_t length = std::max<size_t>(std::min(left_digits, right_digits), 1);
    if (const int order = left.substr(0, length).compare(right.substr(0, length)); order != 0) {
      return order < 0;
    }
    left.remove_prefix(length);
    right.remove_prefix(length);
  }
  return !right.empty();
}

}  // namespace lohmm
