#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lohmm::cells {

/// The first lines of a text, or the first cells of a column. None is empty.
using Examples = std::span<const std::string_view>;

/// The `split` that the examples show beyond doubt, or "words". `is_named` says that they stand
/// under a name such as "sequence", so that less evidence will do.
std::string guess_split(Examples examples, bool is_named = false);

/// Those that would cut at least a third of the examples, apart from "words".
std::vector<std::string> possible_splits(Examples examples);

/// "a letter is an atom"
std::string describe_split(std::string_view split);

}  // namespace lohmm::cells
