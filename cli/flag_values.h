#pragma once

#include <cstddef>
#include <string>

#include "logic/options.h"

// The value of a flag, from the word that is typed to its field, and as the help shows it.

namespace lohmm::cli {

/// A repeated flag's first word replaces the default. Throws a UsageError that names the option.
void store(const BoundOption& option, const std::string& word, bool is_first);

/// "N", "COLUMN"; empty for a flag without a value.
std::string placeholder_of(const BoundOption& option);

/// With its choices and its default, in lines of at most `width` letters.
std::string help_of(const BoundOption& option, size_t width);

}  // namespace lohmm::cli
