#pragma once

#include <functional>
#include <vector>

#include "learn/corpus.h"
#include "logic/interner.h"

namespace lohmm::learn {

/// Some of a corpus's events as strings of symbols, each distinct one once. A string that begins
/// a sequence has the symbol `opening` first. Any other begins in the state `usual`.
struct Strings {
  void add(std::span<const uint32_t> symbols, float more);

  Interner<uint32_t> distinct;
  std::vector<float> copies;
  size_t length = 0;  ///< Of the distinct ones together.
  double events = 0;  ///< Of all copies.
};

/// The chosen events, dealt out into `count` parts that are alike. Strings are cut where the fold
/// changes, at missing values, and where they are very long.
std::vector<Strings> deal_strings(const Corpus& corpus,
                                  const std::function<bool(uint8_t fold)>& chosen, size_t count);

/// Those of all the parts.
Strings joined(std::span<const Strings> parts);

}  // namespace lohmm::learn
