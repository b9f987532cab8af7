#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lohmm {

/// Valid UTF-8 in Unicode's normal form C, where e and a combining accent are one letter. None if
/// `text` is in that form already.
std::optional<std::string> composed(std::string_view text);

}  // namespace lohmm
