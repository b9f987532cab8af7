#pragma once

#include <span>
#include <vector>

#include "learn/weighted.h"

namespace lohmm::learn {

/// A sequence of symbols, which number the distinct atoms.
using Symbols = std::span<const uint32_t>;

/// The data as an ordinary HMM sees it. A state draws a value for each channel, independently.
struct Channels {
  enum class Form : uint8_t {
    whole_atoms,  ///< No atom has arguments, and the one channel is the atom.
    arguments,    ///< All have one predicate, and each argument is a channel.
    predicates,   ///< The first channel is the predicate, and channel i is argument i.
  };

  struct Channel {
    std::vector<Term> values;  ///< For the predicates, their skeletons.
    uint32_t first = 0;        ///< The outcome of its first value.
    /// The count that one particular new value is taken to have. It grows with the share of the
    /// values that were seen only once.
    double new_count = 0;
    double total = 0;
  };

  /// Throws InputError if all atoms are missing.
  Channels(Terms& terms, const Weighted& data);

  Form form = Form::whole_atoms;
  Term pattern{};  ///< With `Form::arguments`, the predicate's skeleton.
  std::vector<Channel> channels;
  std::vector<double> frequencies;              ///< By outcome, within its channel.
  std::vector<std::vector<uint32_t>> outcomes;  ///< By symbol: its values that are not missing.
  std::vector<std::vector<uint32_t>> sequences;
};

}  // namespace lohmm::learn
