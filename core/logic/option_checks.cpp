#include "logic/option_checks.h"

#include <fmt/core.h>

#include "logic/diagnostic.h"
#include "logic/option_names.h"

namespace lohmm {
namespace {

std::string noun_of(const BoundOption& option) {
  return *option.noun == 0 ? option_name(option.id()) : option.noun;
}

}  // namespace

std::string alternatives(const std::vector<Option::Choice>& choices) {
  std::string list;
  for (size_t index = 0; index < choices.size(); ++index) {
    list += index == 0 ? "" : (index + 1 == choices.size() ? " or " : ", ");
    list += choices[index].value;
  }
  return list;
}

size_t choice_of(const std::string& what, const std::string& value,
                 const std::vector<Option::Choice>& choices) {
  std::vector<std::string> others;
  for (const Option::Choice& choice : choices) {
    if (choice.value == value) {
      return others.size();
    }
    others.push_back(choice.value);
  }
  throw InputError(fmt::format("{} must be {}, not '{}'", what, alternatives(choices), value),
                   suggest(value, others));
}

size_t choice_of(const BoundOption& option) {
  return choice_of(noun_of(option), option.text().value_or(option.usual), option.choices);
}

void check_values(const OptionList& options) {
  for (const BoundOption& option : options.all()) {
    const std::optional<double> value = option.number();
    if (value && option.is_checked && !option.allows(*value)) {
      throw InputError(
          fmt::format("{} must be {}, not {}", noun_of(option), option.range_in_words(), *value));
    }
    if (!option.choices.empty()) {
      for (const std::string& word : option.words()) {
        choice_of(noun_of(option), word, option.choices);
      }
    }
  }
}

void fill_in_usual(const OptionList& options) {
  for (const BoundOption& option : options.all()) {
    if (*option.usual == 0 || option.is_repeated() || !option.words().empty()) {
      continue;
    }
    if (option.is_number()) {
      option.set_number(std::stod(option.usual));
    } else {
      option.set_text(option.usual);
    }
  }
}

}  // namespace lohmm
