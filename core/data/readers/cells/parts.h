#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The syntax of a sequence that stands in one line or cell. `split` is a value of that setting.

namespace lohmm::cells {

using Parts = std::vector<std::string_view>;

/// For `letters`, `numbers`, `arrows`, `tab` and separators; for `words` only roughly, without
/// regard to brackets. Each part is trimmed.
Parts parts_of(std::string_view text, std::string_view split);

struct Spell {
  std::string_view state;
  int64_t length = 0;
};

/// TraMineR's `(school,4)-(job,2)` or `school/4-job/2`. None for any other text.
std::optional<std::vector<Spell>> spells_of(std::string_view text);

struct ListItem {
  std::string text;
  bool is_quoted = false;
  std::vector<ListItem> parts;  ///< Of a list or a tuple within the list.
};

/// A list or tuple as Python, numpy, JSON or R prints it. None for any other text.
std::optional<std::vector<ListItem>> list_of(std::string_view text);

}  // namespace lohmm::cells
