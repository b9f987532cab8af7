#pragma once

#include <optional>
#include <span>
#include <string>

#include "data/dataset.h"
#include "data/judge/guesswork.h"

namespace lohmm {

struct Doubt {
  std::string message;       ///< "every sequence has a single atom"
  bool is_decisive = false;  ///< The reading is implausible, and not just one of two.
};

/// What speaks against the reading that gave a file's `sequences`.
std::optional<Doubt> doubt_about(const Terms& terms, std::span<const Atoms> sequences,
                                 const Guesswork& guesswork);

}  // namespace lohmm
