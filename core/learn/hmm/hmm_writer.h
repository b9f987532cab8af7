#pragma once

#include <span>
#include <string>
#include <vector>

#include "learn/hmm/shape.h"
#include "lohmm/model_text.h"

namespace lohmm::learn {

struct Chance {
  std::string what;
  double probability = 0;
};

/// A state for a reader. Its lists have the likeliest first, and leave out what is rare.
struct StateAccount {
  std::string name;
  double share = 0;  ///< Of all atoms.
  double first = 0;
  double stay = 0;                         ///< The probability of leading to itself.
  std::vector<std::vector<Chance>> emits;  ///< By channel.
  std::vector<Chance> next;                ///< The other states, and "end".
};

struct WrittenHmm {
  Model model;  ///< Its probabilities are not yet rounded, and it allows for no unseen predicate.
  BodyNotes notes;
  std::vector<StateAccount> states;
};

/// The states are named after what they emit. They come from the busiest down, or else from left
/// to right. `counts` are the expected counts of the parameters.
WrittenHmm write_hmm(Terms& terms, const Channels& channels, const HmmShape& shape,
                     std::span<const double> probabilities, std::span<const double> counts);

/// "a 62%, b 30%"
std::string in_words(const std::vector<Chance>& chances);

}  // namespace lohmm::learn
