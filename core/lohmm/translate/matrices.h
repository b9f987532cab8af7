#pragma once

#include <string>
#include <vector>

#include "lohmm/model.h"

namespace lohmm {

/// An ordinary HMM: the first state emits the first symbol. A matrix has a row for each state.
struct Matrices {
  std::vector<std::string> states;  ///< Names.
  std::vector<Term> symbols;
  std::vector<double> initial;
  std::vector<std::vector<double>> transitions;
  std::vector<std::vector<double>> emissions;
  bool drops_unlisted = false;  ///< Open domains had a share for other values, which is shared out.
};

/// The HMM that gives each sequence the model's probability. Throws InputError that says why there
/// is none, or if a matrix would have more than `most_entries`.
Matrices matrices_of(Terms& terms, const Model& model, size_t most_entries);

/// As `read_hmm` reads it.
std::string write_matrices(const Terms& terms, const Matrices& matrices);

}  // namespace lohmm
