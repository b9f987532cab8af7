#pragma once

#include <string>
#include <vector>

#include "lohmm/init/kinds.h"

// A model whose states are the values of one argument, as a tagger's are its tags.

namespace lohmm::initial {

/// A state lists only its own values, so they need next to no smoothing.
inline constexpr double known_pseudocount = 0.01;

/// A kind for each value of the argument named like "w:1" or "w/2:1", and one for each other
/// family. Throws InputError.
std::vector<Kind> known_kinds(const Terms& terms, const Census& census, const std::string& name);

/// What one argument of a kind can be. It lists only the values that the kind has had.
struct OwnValues {
  std::vector<uint32_t> outcomes;  ///< Into the census's domain.
  std::vector<Term> spellings;
  /// For each spelling and then for `_`: the probability of one particular unlisted value.
  std::vector<double> of_unlisted;
};

/// By kind and argument. A kind takes new values as often as it has had rare ones.
std::vector<std::vector<OwnValues>> own_values(Terms& terms, const Census& census,
                                               const std::vector<Kind>& kinds, bool by_spelling);

}  // namespace lohmm::initial
