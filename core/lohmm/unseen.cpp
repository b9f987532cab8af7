#include "lohmm/unseen.h"

#include <algorithm>
#include <cmath>

#include "lohmm/rounding.h"

namespace lohmm {

double unseen_weight(const Terms& terms, std::span<const Atoms> sequences,
                     std::span<const double> weights) {
  size_t arity = 0;
  for (const Atoms sequence : sequences) {
    for (const Term atom : sequence) {
      arity = std::max(arity, terms.arity(atom));
    }
  }
  const double atoms = weighted_atoms(sequences, weights);
  const double weight = 0.01 / std::pow(atoms + 1, static_cast<double>(arity + 1));
  return with_digits(std::max(weight, 1e-15), 1);
}

}  // namespace lohmm
