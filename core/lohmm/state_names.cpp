#include "lohmm/state_names.h"

#include <cctype>

#include "logic/characters.h"

namespace lohmm {

std::string StateNames::like(std::string_view text) {
  constexpr size_t longest = 28;
  std::string stem;
  for (size_t at = 0; at < text.size() && stem.size() < longest;) {
    const Character character = character_at(text, at);
    if (character.code >= 0x80 && is_alphanumeric(character.type)) {
      stem += text.substr(at, character.bytes);
    } else if (is_alphanumeric(character.type) && character.code != '_') {
      stem += static_cast<char>(std::tolower(static_cast<int>(character.code)));
    } else if (!stem.empty() && stem.back() != '_') {
      stem += '_';
    }
    at += character.bytes;
  }
  stem.resize(stem.size() - (stem.ends_with('_') ? 1 : 0));
  if (character_at(stem, 0).type != CharacterClass::lower) {
    stem = stem.empty() ? "symbol" : "s_" + stem;
  }
  std::string name = stem;
  for (size_t number = 2; !taken_.insert(name).second; ++number) {
    name = stem + "_" + std::to_string(number);
  }
  return name;
}

}  // namespace lohmm
