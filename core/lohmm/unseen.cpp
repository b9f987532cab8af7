#include "lohmm/unseen.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>

#include "logic/unify.h"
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

UnseenAtoms find_unseen(Terms& terms, const Model& model, std::span<const Atoms> sequences) {
  UnseenAtoms unseen;
  std::unordered_map<uint64_t, std::set<Term>> outputs;  // by predicate
  for (const Transition& transition : model.transitions) {
    if (transition.output && terms.is_variable(*transition.output)) {
      unseen.are_skipped = false;
    } else if (transition.output) {
      outputs[terms.signature(*transition.output)].insert(canonical(terms, *transition.output));
    }
  }
  std::unordered_map<Term, bool> is_known;
  for (const Domain& domain :
       std::span(model.domains).first(unseen.are_skipped ? 0 : model.domains.size())) {
    for (const Term value : domain.values) {
      is_known[value] = true;
    }
  }
  const auto fits_an_output = [&](Term atom) {
    const std::set<Term>& own = outputs[terms.signature(atom)];
    return std::any_of(own.begin(), own.end(), [&](Term output) {
      return may_unify(terms, output, atom) && greatest_lower_bound(terms, output, atom);
    });
  };
  for (const Atoms sequence : sequences) {
    for (const Term atom : sequence) {
      const auto [known, is_new] = is_known.try_emplace(atom);
      if (is_new) {
        known->second = terms.is_variable(atom) || fits_an_output(atom);
      }
      if (!known->second && unseen.count++ == 0) {
        unseen.first = atom;
      }
    }
  }
  return unseen;
}

}  // namespace lohmm
