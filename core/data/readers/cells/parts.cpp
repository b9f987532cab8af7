#include "data/readers/cells/parts.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "data/numbers.h"
#include "data/words.h"
#include "logic/characters.h"

namespace lohmm::cells {
namespace {

constexpr size_t nowhere = std::string_view::npos;
constexpr std::string_view between_words = " \t,;";

size_t arrow_at(std::string_view rest) {
  constexpr auto arrows = std::to_array<std::string_view>(
      {"-->", "->", "=>", ">>", ">", "\xE2\x86\x92", "\xE2\x87\x92"});
  const auto* const found = std::find_if(arrows.begin(), arrows.end(),
                                         [&](auto arrow) { return rest.starts_with(arrow); });
  return found == arrows.end() ? 0 : found->size();
}

template <class SeparatorAt>
Parts cut(std::string_view text, SeparatorAt separator_at) {
  Parts parts;
  size_t begin = 0;
  for (size_t at = 0; at < text.size();) {
    const size_t length = separator_at(text.substr(at));
    if (length > 0) {
      parts.push_back(trim_blanks(text.substr(begin, at - begin)));
      begin = at + length;
    }
    at += std::max<size_t>(length, 1);
  }
  parts.push_back(trim_blanks(text.substr(begin)));
  return parts;
}

Parts letters_of(std::string_view text) {
  Parts letters;
  for (size_t at = 0; at < text.size();) {
    const Character letter = character_at(text, at);
    if (letter.type != CharacterClass::space && between_words.find(text[at]) == nowhere) {
      letters.push_back(text.substr(at, letter.bytes));
    }
    at += letter.bytes;
  }
  return letters;
}

class ListParser {
 public:
  explicit ListParser(std::string_view text)
      : rest_(text), has_commas_(text.find(',') != nowhere) {}

  std::optional<std::vector<ListItem>> parse() {
    rest_.remove_prefix(rest_.starts_with("c(") ? 1 : 0);
    std::vector<ListItem> items;
    return opens() && list(items, 0) && rest_.empty() ? std::optional(std::move(items))
                                                      : std::nullopt;
  }

 private:
  bool opens() const {
    return rest_.starts_with('[') || rest_.starts_with('(');
  }

  bool list(std::vector<ListItem>& items, size_t depth) {
    constexpr size_t deepest = 8;
    const char closer = rest_[0] == '[' ? ']' : ')';
    rest_.remove_prefix(1);
    while (depth < deepest) {
      rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\n,"), rest_.size()));
      if (rest_.empty()) {
        return false;
      }
      if (rest_[0] == closer) {
        rest_.remove_prefix(1);
        return true;
      }
      ListItem& item = items.emplace_back();
      if (!(opens() ? list(item.parts, depth + 1) : value(item))) {
        return false;
      }
    }
    return false;
  }

  bool value(ListItem& item) {
    if (rest_[0] == '\'' || rest_[0] == '"') {
      return quoted(item);
    }
    const size_t end = rest_.find_first_of(has_commas_ ? ",()[]" : " \t\n()[]");
    if (end == nowhere || end == 0 || rest_[end] == '(' || rest_[end] == '[') {
      return false;
    }
    item.text = trim_blanks(rest_.substr(0, end));
    rest_.remove_prefix(end);
    return true;
  }

  bool quoted(ListItem& item) {
    const char quote = rest_[0];
    item.is_quoted = true;
    for (rest_.remove_prefix(1); !rest_.empty();) {
      const char letter = rest_[0];
      rest_.remove_prefix(1);
      if (letter == quote) {
        return !rest_.starts_with(quote);
      }
      if (letter == '\\' && !rest_.empty()) {
        escape(item.text);
      } else {
        item.text += letter;
      }
    }
    return false;
  }

  /// Four hexadecimal digits after a `u`.
  std::optional<uint32_t> take_unit() {
    uint32_t unit = 0;
    if (rest_.size() < 5 || rest_[0] != 'u' ||
        std::from_chars(&rest_[1], rest_.data() + 5, unit, 16).ptr != rest_.data() + 5) {
      return std::nullopt;
    }
    rest_.remove_prefix(5);
    return unit;
  }

  void escape(std::string& text) {
    if (std::optional<uint32_t> code = take_unit()) {
      if (*code >> 10U == 0x36 && rest_.starts_with("\\u")) {
        rest_.remove_prefix(1);
        code = 0x10000 + ((*code & 0x3FFU) << 10U) + (take_unit().value_or(0) & 0x3FFU);
      }
      append_utf8(text, *code >> 11U == 0x1B ? 0xFFFD : *code);
    } else if (const size_t known = std::string_view("nt\\'\"/").find(rest_[0]); known != nowhere) {
      text += "\n\t\\'\"/"[known];
      rest_.remove_prefix(1);
    } else {
      text += '\\';
    }
  }

  std::string_view rest_;
  bool has_commas_;
};

}  // namespace

Parts parts_of(std::string_view text, std::string_view split) {
  if (split == "letters") {
    return letters_of(text);
  }
  if (split == "arrows") {
    return cut(text, arrow_at);
  }
  if (split == "words" || split == "numbers") {
    Parts words = cut(text, [](std::string_view rest) -> size_t {
      return between_words.find(rest[0]) != nowhere ? 1 : 0;
    });
    std::erase(words, "");
    return words;
  }
  const std::string_view separator = split == "tab" ? "\t" : split;
  return cut(text, [&](std::string_view rest) {
    return rest.starts_with(separator) ? separator.size() : 0;
  });
}

std::optional<std::vector<Spell>> spells_of(std::string_view text) {
  std::vector<Spell> spells;
  const bool has_brackets = text.starts_with('(');
  while (!text.empty()) {
    const size_t end =
        std::min(has_brackets ? text.find(')') : text.find('-', text.find('/')), text.size());
    const size_t comma = text.substr(0, end).rfind(has_brackets ? ',' : '/');
    if (comma == nowhere || (has_brackets && (text[0] != '(' || end == text.size()))) {
      return std::nullopt;
    }
    const size_t begin = has_brackets ? 1 : 0;
    const Spell spell{
        trim_blanks(text.substr(begin, comma - begin)),
        parse_plain_integer(trim_blanks(text.substr(comma + 1, end - comma - 1))).value_or(0)};
    if (spell.state.empty() || spell.length <= 0) {
      return std::nullopt;
    }
    spells.push_back(spell);
    text.remove_prefix(std::min(text.find_first_not_of(" -", end + begin), text.size()));
  }
  return spells;
}

std::optional<std::vector<ListItem>> list_of(std::string_view text) {
  return ListParser(text).parse();
}

}  // namespace lohmm::cells
