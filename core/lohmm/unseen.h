#pragma once

#include <span>

#include "data/dataset.h"
#include "lohmm/model.h"

namespace lohmm {

/// The weight for an atom that a model of this data cannot emit. It is as though the predicate and
/// each argument were rarer than anything in the data.
double unseen_weight(const Terms& terms, std::span<const Atoms> sequences,
                     std::span<const double> weights);

struct UnseenAtoms {
  size_t count = 0;
  Term first{};
  bool are_skipped = true;  ///< Or else the model draws them whole, as unlisted values.
};

/// The atoms that fit no output that the model spells out, and that no domain lists.
UnseenAtoms find_unseen(Terms& terms, const Model& model, std::span<const Atoms> sequences);

}  // namespace lohmm
