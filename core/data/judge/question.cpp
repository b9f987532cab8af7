#include "data/judge/question.h"

#include <fmt/core.h>

#include <algorithm>

#include "data/words.h"
#include "logic/option_names.h"
#include "logic/options.h"
#include "logic/writer.h"

namespace lohmm {
namespace {

std::vector<std::string> settings_in(ImportOptions options) {
  std::vector<std::string> settings;
  const OptionList list(options);
  for (const BoundOption& option : list.all()) {
    for (const std::string& word : option.words()) {
      settings.push_back(option_setting(option.id(), word.empty() ? "" : shell_word(word)));
    }
  }
  return settings;
}

Diagnostic with_choices(Diagnostic reason, const std::vector<ReadingChoice>& choices) {
  if (choices.empty()) {
    return reason;
  }
  // Where one setting is asked for, the choices are its values, and say all that the hint did.
  const bool is_one_setting = choices.size() > 1 && settings_in(choices.back().import).size() == 1;
  const std::string advice =
      reason.hint.empty() || is_one_setting ? "" : "\n  Otherwise, " + reason.hint;
  reason.hint = choices.size() == 1 ? "if this reading is right, repeat with its settings:"
                                    : "repeat with the settings of the right reading:";
  for (const ReadingChoice& choice : choices) {
    reason.hint += fmt::format("\n  {}: {}\n      {}", choice.description,
                               choice.first_atoms.empty() ? "..." : choice.first_atoms,
                               as_settings(choice.import));
  }
  reason.hint += advice;
  return reason;
}

}  // namespace

Question::Question(Diagnostic reason, std::vector<ReadingChoice> choices)
    : InputError(with_choices(reason, choices)),
      reason_(std::move(reason)),
      choices_(std::move(choices)) {}

Offer settle(const Hearing& hearing, const Trial& trial) {
  constexpr size_t most_trials = 16;
  constexpr size_t most_choices = 6;
  std::vector<ReadingChoice> choices;
  std::vector<const Offer*> likely;
  const std::span<const Offer> offers = hearing.offers;
  for (const Offer& offer : offers.first(std::min(offers.size(), most_trials))) {
    const std::optional<std::string> atoms = trial(offer.options);
    if (atoms && offer.is_likely) {
      likely.push_back(&offer);
    }
    if (atoms && choices.size() < most_choices) {
      choices.push_back({offer.description, offer.options, *atoms});
    }
  }
  if (hearing.may_decide && likely.size() == 1 && offers.size() <= most_trials) {
    return *likely.front();
  }
  if (hearing.own) {
    choices.push_back(*hearing.own);
  }
  throw Question(hearing.reason, std::move(choices));
}

std::string first_atoms_of(const Terms& terms, std::span<const Atoms> sequences) {
  constexpr size_t room = 56;
  std::string text;
  size_t shown = 0;
  for (; shown < std::min<size_t>(sequences.size(), 3) && text.size() < room; ++shown) {
    const size_t end = text.size() + (sequences.size() == 1 ? room : room / 2);
    text += shown == 0 ? "[" : " [";
    const Atoms atoms = sequences[shown];
    size_t index = 0;
    for (; index < atoms.size() && (index < 2 || text.size() < end); ++index) {
      text += (index == 0 ? "" : ", ") + write_term(terms, atoms[index], {.max_length = 40});
    }
    text += index < atoms.size() ? ", ...]" : "]";
  }
  return text + (shown < sequences.size() ? " ..." : "");
}

std::string as_settings(ImportOptions options) {
  std::string text;
  for (const std::string& setting : settings_in(std::move(options))) {
    text.append(text.empty() ? "" : " ").append(setting);
  }
  return text;
}

}  // namespace lohmm
