#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.h"

namespace lohmm::cli {

/// Stores the words after a command's name in its options and in `common`. If they ask for help,
/// returns it. Throws UsageError.
std::optional<std::string> parse(Command& command, Common& common,
                                 const std::vector<std::string>& words);

}  // namespace lohmm::cli
