#pragma once

#include "learn/base.h"
#include "learn/candidate.h"
#include "learn/hidden/automaton.h"

namespace lohmm::learn {

/// What an automaton falls back on at last: each part of an atom by its frequency.
struct Frequencies {
  Frequencies(const Corpus& corpus, Fit fit);

  /// By symbol.
  std::vector<float> floor(const Corpus& corpus) const;

  std::vector<Base> bases;  ///< By part.
};

Written write_hidden_model(Terms& terms, const Corpus& corpus, const Automaton& automaton,
                           const Frequencies& frequencies);

/// The transitions of that model, other than the automaton's edges.
size_t overhead_of(const Corpus& corpus, size_t states);

}  // namespace lohmm::learn
