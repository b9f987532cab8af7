#pragma once

#include <map>
#include <vector>

#include "lohmm/model.h"

namespace lohmm {

/// The distributions of outputs over ground symbols, each worked out once.
class EmissionTable {
 public:
  struct Entry {
    size_t symbol;
    double probability;
  };

  EmissionTable(Terms& terms, const Model& model, size_t most_symbols)
      : terms_(terms), model_(model), most_symbols_(most_symbols) {}

  /// The number of the distribution of `output`. Each of its variables comes from the argument that
  /// a draw names. Throws InputError if there are too many symbols, or a domain lists none.
  size_t number_of(Term output, const std::vector<Draw>& draws);

  std::vector<std::vector<Entry>> distributions;
  std::vector<Term> symbols;
  bool drops_unlisted = false;

 private:
  Terms& terms_;
  const Model& model_;
  size_t most_symbols_;
  std::map<std::pair<Term, std::vector<const Selection*>>, size_t> numbers_;
  std::map<Term, size_t> symbol_numbers_;
};

}  // namespace lohmm
