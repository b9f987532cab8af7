#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "data/dataset.h"
#include "logic/limits.h"
#include "logic/remarks.h"

namespace lohmm {

/// A word as it is typed: a number only where that loses nothing, and missing if it is `_`.
Term plain_term(Terms& terms, std::string_view word);

/// Splits lines into atoms, at spaces, commas and semicolons outside brackets and quotes.
class LineOfAtoms {
 public:
  LineOfAtoms(Terms& terms, const Limits& limits, Remarks& remarks)
      : terms_(terms), limits_(limits), remarks_(remarks) {}

  /// Faults go to the remarks. `offset` is where `line` is in their source. The result is valid
  /// until the next call.
  Atoms read(std::string_view line, size_t offset);

 private:
  Term prolog_term(std::string_view token, Span span);

  Terms& terms_;
  const Limits& limits_;
  Remarks& remarks_;
  std::vector<Term> atoms_;
  std::unordered_map<std::string, Term> parsed_;  // the same few come again and again
  std::string key_;
};

}  // namespace lohmm
