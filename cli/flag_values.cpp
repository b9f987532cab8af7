#include "cli/flag_values.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <cstdint>
#include <vector>

#include <fast_float/fast_float.h>

#include "cli/command.h"
#include "data/words.h"
#include "logic/diagnostic.h"
#include "logic/option_checks.h"

namespace lohmm::cli {
namespace {

std::string long_name(const BoundOption& option) {
  return option.is_positional() ? option.flag : "--" + option.id();
}

UsageError out_of_range(const BoundOption& option, const std::string& range,
                        const std::string& word) {
  return UsageError(fmt::format("{} needs a {} number {}{}, not '{}'", long_name(option),
                                option.is_count() ? "whole" : "finite",
                                range.ends_with("or more") ? "of " : "", range, word));
}

void store_count(const BoundOption& option, const std::string& word) {
  uint64_t value = 0;
  const char* const end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data(), end, value);
  if (error == std::errc::result_out_of_range && std::isinf(option.most)) {
    throw out_of_range(option, fmt::format("from {} to {}", option.least, UINT64_MAX), word);
  }
  if (error != std::errc() || stop != end || !option.allows(static_cast<double>(value))) {
    throw out_of_range(option, option.range_in_words(), word);
  }
  // Not by way of a double, which cannot hold every count.
  if (auto* optional = option.as<std::optional<size_t>>()) {
    *optional = value;
  } else if (auto* size = option.as<size_t>()) {
    *size = value;
  } else {
    *option.as<uint64_t>() = value;
  }
}

void store_number(const BoundOption& option, const std::string& word) {
  double value = 0;
  const char* const end = word.data() + word.size();
  const auto [stop, error] = fast_float::from_chars(word.data(), end, value);
  if (error != std::errc() || stop != end || !std::isfinite(value) || !option.allows(value)) {
    throw out_of_range(option, option.range_in_words(), word);
  }
  option.set_number(value);
}

void store_text(const BoundOption& option, const std::string& word, bool is_first) {
  if (!option.choices.empty()) {
    choice_of(long_name(option), word, option.choices);
  } else if (word.empty() && !option.is_optional()) {
    throw UsageError(long_name(option) + " must not be empty");
  }
  if (auto* texts = option.as<BoundOption::Texts>()) {
    texts->resize(is_first ? 0 : texts->size());
    texts->push_back(word);
  } else if (auto* list = option.as<std::optional<BoundOption::Texts>>()) {
    BoundOption::Texts& items = is_first ? list->emplace() : **list;
    for (const std::string& item : split_at_commas(word)) {
      items.push_back(item);
    }
  } else {
    option.set_text(word);
  }
}

std::string wrapped(std::string text, size_t width) {
  for (size_t line = 0; text.size() - line > width; ++line) {
    line = text.rfind(' ', line + width);
    text.at(line) = '\n';
  }
  return text;
}

}  // namespace

void store(const BoundOption& option, const std::string& word, bool is_first) {
  try {
    if (const auto* written = std::get_if<BoundOption::Written>(&option.field)) {
      written->store(word);
    } else if (bool* on = option.as<bool>()) {
      *on = true;
    } else if (option.is_count()) {
      store_count(option, word);
    } else if (option.is_number()) {
      store_number(option, word);
    } else {
      store_text(option, word, is_first);
    }
  } catch (const InputError& error) {
    throw usage_error_of(error);
  }
}

std::string placeholder_of(const BoundOption& option) {
  if (*option.placeholder != 0 || option.is_positional() || option.as<bool>() != nullptr) {
    return option.placeholder;
  }
  if (option.is_number()) {
    return option.is_count() ? "N" : "X";
  }
  return "NAME";
}

std::string help_of(const BoundOption& option, size_t width) {
  std::string text = option.help;
  if (!option.choices.empty()) {
    text += ": " + alternatives(option.choices);
  }
  if (option.is_positional()) {
    const bool is_data = option.kind == BoundOption::Kind::files && option.is_repeated();
    text += is_data ? "; - is standard input" : "";
  } else if (option.is_repeated() && !option.is_optional()) {
    text += "; may be repeated";
  }
  const std::vector<std::string> words = option.words();
  const std::string usual = *option.usual != 0 || words.empty() ? option.usual : words.front();
  return wrapped(usual.empty() ? text : fmt::format("{} [{}]", text, usual), width);
}

}  // namespace lohmm::cli
