#include "jobs/frame/choice.h"

#include <fmt/core.h>

#include "logic/diagnostic.h"

namespace lohmm::jobs {

std::string alternatives(const std::vector<std::string>& choices) {
  std::string list;
  for (size_t index = 0; index < choices.size(); ++index) {
    list += index == 0 ? "" : (index + 1 == choices.size() ? " or " : ", ");
    list += choices[index];
  }
  return list;
}

size_t choice_of(const std::string& what, const std::string& value,
                 const std::vector<std::string>& choices) {
  for (size_t index = 0; index < choices.size(); ++index) {
    if (choices[index] == value) {
      return index;
    }
  }
  throw InputError(fmt::format("{} must be {}, not '{}'", what, alternatives(choices), value),
                   suggest(value, choices));
}

}  // namespace lohmm::jobs
