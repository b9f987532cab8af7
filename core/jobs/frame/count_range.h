#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace lohmm::jobs {

/// One count, such as "3", or all from one to another, such as "2..8".
struct CountRange {
  struct Ends {
    size_t least = 0;
    size_t most = 0;
  };

  /// Throws InputError that names the option, unless both ends are from 1 to `limit` and in order.
  Ends ends(std::string_view option_id, size_t limit) const;

  std::string text;
};

}  // namespace lohmm::jobs
