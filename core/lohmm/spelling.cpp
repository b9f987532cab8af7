#include "lohmm/spelling.h"

#include <algorithm>

#include "logic/characters.h"
#include "logic/writer.h"

namespace lohmm {
namespace {

constexpr size_t longest_ending = 4;  // characters

std::string unquoted(const Terms& terms, Term value) {
  return terms.kind(value) == TermKind::atom ? std::string(terms.name(value))
                                             : write_term(terms, value);
}

std::string shape_of(std::string_view text) {
  size_t small = 0;
  size_t capitals = 0;
  size_t digits = 0;
  for (size_t at = 0; at < text.size();) {
    const Character character = character_at(text, at);
    small += character.type == CharacterClass::lower ? 1 : 0;
    capitals += character.type == CharacterClass::upper && character.code != '_' ? 1 : 0;
    digits += character.type == CharacterClass::digit ? 1 : 0;
    at += character.bytes;
  }
  if (small + capitals == 0) {
    return digits > 0 ? "number" : "symbol";
  }
  if (text.find_first_of("@/") != std::string_view::npos ||
      (text.find('.') < text.size() - 1 && !text.ends_with('.'))) {
    return "address";
  }
  if (digits > 0) {
    return "mixed";
  }
  if (small == 0) {
    return "upper";
  }
  return character_at(text, 0).type == CharacterClass::upper ? "capital" : "lower";
}

}  // namespace

std::vector<Spelling> spellings_of(const Terms& terms, Term value) {
  std::string text = unquoted(terms, value);
  std::vector<Spelling> classes{{shape_of(text), ""}};
  std::transform(text.begin(), text.end(), text.begin(), [](char letter) {
    return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  });
  for (size_t at = text.size(); at-- > 0 && classes.size() <= longest_ending;) {
    if (!is_continuation(text[at])) {
      classes.push_back({classes.front().shape, text.substr(at)});
    }
  }
  return classes;
}

Term term_of(Terms& terms, const Spelling& spelling) {
  const Term shape = terms.atom(spelling.shape);
  return terms.compound("like", {shape, terms.atom(spelling.ending)});
}

bool is_spelling(const Terms& terms, const Domain& domain, Term value) {
  return domain.goes_by_spelling && terms.arity(value) == 2 && terms.name(value) == "like";
}

SpellingIndex::SpellingIndex(const Terms& terms, const Domain& domain) {
  for (uint32_t place = 0; place < domain.values.size(); ++place) {
    if (const Term value = domain.values[place]; is_spelling(terms, domain, value)) {
      const std::string shape = unquoted(terms, terms.argument(value, 0));
      places_[shape + " " + unquoted(terms, terms.argument(value, 1))] = place;
    }
  }
}

std::optional<uint32_t> SpellingIndex::find(const Terms& terms, Term value) const {
  if (places_.empty()) {
    return std::nullopt;
  }
  std::optional<uint32_t> narrowest;
  for (const Spelling& spelling : spellings_of(terms, value)) {
    if (const auto found = places_.find(spelling.shape + " " + spelling.ending);
        found != places_.end()) {
      narrowest = found->second;
    }
  }
  return narrowest;
}

}  // namespace lohmm
