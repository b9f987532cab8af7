#pragma once

#include <string>
#include <vector>

namespace lohmm::jobs {

/// Internal. "a, b or c"
std::string alternatives(const std::vector<std::string>& choices);

/// Internal. The index of `value` among `choices`, or an InputError that names `what` and them.
size_t choice_of(const std::string& what, const std::string& value,
                 const std::vector<std::string>& choices);

}  // namespace lohmm::jobs
