#include "cli/options.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include <fast_float/fast_float.h>

#include "cli/import_flags.h"

#include "jobs/frame/choice.h"
#include "logic/diagnostic.h"

namespace lohmm::cli {
namespace {

/// "--count" for "-n,--count".
std::string long_name(const Label& label) {
  return label.name.substr(label.name.rfind(',') + 1);
}

double parse_number(const std::string& name, const std::string& word, NumberRange range) {
  double value = 0;
  const char* const end = word.data() + word.size();
  const auto [stop, error] = fast_float::from_chars(word.data(), end, value);
  // NaN fails both comparisons, and infinity the second.
  if (error == std::errc() && stop == end && value >= range.lowest && value < range.below) {
    return value;
  }
  const std::string limit =
      std::isinf(range.below) ? "" : fmt::format(" and below {}", range.below);
  throw UsageError(fmt::format("{} needs a finite number of {} or more{}, not '{}'", name,
                               range.lowest, limit, word));
}

const std::string& not_empty(const std::string& name, const std::string& word) {
  if (word.empty()) {
    throw UsageError(fmt::format("{} must not be empty", name));
  }
  return word;
}

/// On lines of their own, short enough for the help's second column and a default after them.
std::string listed(const std::vector<std::string>& choices) {
  constexpr size_t width = 42;
  std::string text = "\n" + jobs::alternatives(choices);
  for (size_t line = 0; text.size() - line > width;) {
    line = text.rfind(' ', line + width);
    text[line] = '\n';
  }
  return text;
}

const std::string& chosen(const std::string& name, const std::string& word,
                          const std::vector<std::string>& choices) {
  try {
    return choices[jobs::choice_of(name, word, choices)];
  } catch (const InputError& error) {
    throw UsageError(error.diagnostics().front().message);
  }
}

}  // namespace

uint64_t parse_count(const std::string& name, const std::string& word, CountRange range) {
  uint64_t value = 0;
  const char* const end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data(), end, value);
  if (error == std::errc() && stop == end && value >= range.lowest && value <= range.highest) {
    return value;
  }
  const bool show_highest =
      range.highest != CountRange().highest || error == std::errc::result_out_of_range;
  const std::string wanted = show_highest
                                 ? fmt::format("from {} to {}", range.lowest, range.highest)
                                 : fmt::format("of {} or more", range.lowest);
  throw UsageError(fmt::format("{} needs a whole number {}, not '{}'", name, wanted, word));
}

void Options::flag(std::string name, std::string help, bool& target) {
  add({std::move(name), "", std::move(help)}, Option::Values::none,
      [&target](const std::string&) { target = true; });
}

void Options::text(Label label, std::string& target) {
  const std::string name = long_name(label);
  add(std::move(label), Option::Values::one,
      [name, &target](const std::string& word) { target = not_empty(name, word); });
}

void Options::choice(Label label, std::string& target, const std::vector<std::string>& choices) {
  const std::string name = long_name(label);
  label.help += ":" + listed(choices);
  add(target.empty() ? label : with_default(label, target), Option::Values::one,
      [name, choices, &target](const std::string& word) { target = chosen(name, word, choices); });
}

void Options::choice(Label label, std::optional<std::string>& target,
                     const std::vector<std::string>& choices) {
  const std::string name = long_name(label);
  label.help += ":" + listed(choices);
  add(with_default(std::move(label), choices.front()), Option::Values::one,
      [name, choices, &target](const std::string& word) { target = chosen(name, word, choices); });
}

void Options::choices(Label label, std::vector<std::string>& target,
                      const std::vector<std::string>& choices) {
  const std::string name = long_name(label);
  label.help += ":" + listed(choices);
  add(std::move(label), Option::Values::many, [name, choices, &target](const std::string& word) {
    target.push_back(chosen(name, word, choices));
  });
}

void Options::positive(Label label, std::optional<double>& target) {
  const std::string name = long_name(label);
  add(std::move(label), Option::Values::one, [name, &target](const std::string& word) {
    target = parse_number(name, word, {});
    if (*target == 0) {
      throw UsageError(name + " must be above 0");
    }
  });
}

void Options::texts(Label label, std::vector<std::string>& target) {
  const std::string name = long_name(label);
  add(std::move(label), Option::Values::many,
      [name, &target](const std::string& word) { target.push_back(not_empty(name, word)); });
}

void Options::number(Label label, double& target, NumberRange range) {
  const std::string name = long_name(label);
  add(with_default(std::move(label), fmt::format("{}", target)), Option::Values::one,
      [name, range, &target](const std::string& word) {
        target = parse_number(name, word, range);
      });
}

void Options::number(Label label, std::optional<double>& target, NumberRange range) {
  const std::string name = long_name(label);
  add(std::move(label), Option::Values::one, [name, range, &target](const std::string& word) {
    target = parse_number(name, word, range);
  });
}

void Options::count(Label label, std::optional<size_t>& target, CountRange range) {
  add_count(std::move(label), range, [&target](uint64_t value) { target = value; });
}

void Options::require_last() {
  options_.back().required = true;
}

void Options::model(std::string& target) {
  text({"MODEL", "", "A .lohmm file"}, target);
  require_last();
}

void Options::data(std::vector<std::string>& target, ImportOptions& import) {
  texts({"DATA", "", "Files or folders of sequences; - is standard input"}, target);
  require_last();
  declare_import_flags(*this, import);
}

void Options::output(std::string placeholder, std::string& target) {
  text({"-o,--output", std::move(placeholder), "The file to write; - is standard output"}, target);
  require_last();
}

Label Options::with_default(Label label, const std::string& value) {
  label.help += fmt::format(" [{}]", value);
  return label;
}

void Options::add(Label label, Option::Values values,
                  std::function<void(const std::string&)> store) {
  options_.push_back({std::move(label), values, false, std::move(store), group_});
}

void Options::add_count(Label label, CountRange range, std::function<void(uint64_t)> store) {
  const std::string name = long_name(label);
  add(std::move(label), Option::Values::one,
      [name, range, store = std::move(store)](const std::string& word) {
        store(parse_count(name, word, range));
      });
}

}  // namespace lohmm::cli
