#pragma once

#include <string>
#include <string_view>
#include <unordered_set>

namespace lohmm {

/// Hands out distinct names that need no quotes.
class StateNames {
 public:
  /// "st(plus,_)" becomes "st_plus".
  std::string like(std::string_view text);

 private:
  std::unordered_set<std::string> taken_{"start", "end", "begin", "otherwise", "any"};
};

}  // namespace lohmm
