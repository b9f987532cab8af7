#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "lohmm/model.h"

// The classes of values that a domain does not list. The listed value like(capital, ton) stands
// for each unlisted one that begins with a capital and ends in "ton".

namespace lohmm {

struct Spelling {
  std::string shape;
  std::string ending;  ///< With ASCII letters in lower case.
};

/// The classes that a value is in, from that with no ending to that with the longest.
std::vector<Spelling> spellings_of(const Terms& terms, Term value);

/// like(Shape, Ending).
Term term_of(Terms& terms, const Spelling& spelling);

/// Whether a listed value of `domain` stands for a class.
bool is_spelling(const Terms& terms, const Domain& domain, Term value);

class SpellingIndex {
 public:
  SpellingIndex(const Terms& terms, const Domain& domain);

  /// The place in the domain of the narrowest class that an unlisted value is in.
  std::optional<uint32_t> find(const Terms& terms, Term value) const;

 private:
  std::unordered_map<std::string, uint32_t> places_;  // by "shape ending"
};

}  // namespace lohmm
