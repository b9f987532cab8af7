#pragma once

#include <string>
#include <vector>

#include "jobs/frame/loaded.h"

// Internal: decoded sequences as one table.

namespace lohmm::jobs {

struct DecodedTerms {
  std::vector<Term> atoms;   ///< With missing values filled in.
  std::vector<Term> states;  ///< Empty if the sequence is impossible.
};

/// CSV with a row for each atom. `paths` are of the data's sequences from `first` on.
std::string atom_rows(Inputs& inputs, size_t first, const std::vector<DecodedTerms>& paths,
                      bool on_arrival);

}  // namespace lohmm::jobs
