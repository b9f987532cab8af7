#include "jobs/frame/command_line_words.h"

#include <fmt/core.h>

#include <algorithm>

#include "data/words.h"

namespace lohmm::jobs {
namespace {

std::string path_of(const std::string& name) {
  return name.starts_with('-') ? "./" + name : name;
}

std::string with_value(std::string_view flag, const std::string& word) {
  // Apart, a value that begins with a dash would be taken for a flag.
  return fmt::format(" {}{}{}", flag, word.starts_with('-') ? "=" : " ", shell_word(word));
}

std::string typed(const BoundOption& option, std::string word) {
  word = option.kind == BoundOption::Kind::files ? path_of(word) : word;
  if (option.is_positional()) {
    return " " + shell_word(word);
  }
  const std::string flag = option.flag.substr(0, option.flag.find(','));
  return option.as<bool>() != nullptr && word.empty() ? " " + flag : with_value(flag, word);
}

std::string differences(const OptionList& given, const OptionList& usual) {
  std::string text;
  for (const bool positional : {true, false}) {
    for (size_t index = 0; index < given.all().size(); ++index) {
      const BoundOption& option = given.all()[index];
      if (option.is_positional() != positional || option.kind == BoundOption::Kind::key ||
          option.words() == usual.all()[index].words()) {
        continue;
      }
      for (const std::string& word : option.words()) {
        text += typed(option, word);
      }
    }
  }
  return text;
}

}  // namespace

std::string line_of(const std::string& command, const OptionList& given, const OptionList& usual,
                    Limits limits, const std::string& output) {
  Limits usual_limits;
  return "lohmm " + command + differences(given, usual) +
         differences(OptionList(limits), OptionList(usual_limits)) +
         (output.empty() ? "" : with_value("-o", path_of(output)));
}

std::string model_name_after(std::string_view input, std::string_view kind) {
  input.remove_prefix(input.rfind('/') + 1);  // npos + 1 is 0
  input.remove_prefix(std::min(input.find_first_not_of('-'), input.size()));
  const std::string_view stem = input.substr(0, input.rfind('.'));
  return fmt::format("{}{}{}.lohmm", stem, stem.empty() ? "" : "-", kind);
}

}  // namespace lohmm::jobs
