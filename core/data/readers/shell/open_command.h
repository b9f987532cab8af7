#pragma once

#include <string_view>

namespace lohmm {

/// Whether a POSIX shell would ask for another line: a quote, a loop, a group or a here-document
/// is open, or the text ends in a backslash or an operator.
bool is_open_command(std::string_view text);

}  // namespace lohmm
