#pragma once

#include <optional>
#include <vector>

#include "learn/cluster/mixture.h"

namespace lohmm::learn {

/// What sets a cluster apart, in terms of the data's own atoms.
struct Portrait {
  struct Step {
    std::optional<Term> from;  ///< None for the start of a sequence.
    Term to{};
    double count = 0;
    double inside = 0;              ///< The probability of `to` after `from`, in the cluster.
    std::optional<double> outside;  ///< And in the others; none if they never have `from`.
  };

  /// The members whose steps have most nearly the cluster's own frequencies.
  std::vector<size_t> typical;
  /// The steps that add most to the log-likelihood ratio of the cluster against the others.
  std::vector<Step> telling;
};

/// `memberships` are probabilities, by cluster and distinct sequence.
std::vector<Portrait> portraits_of(const Weighted& data, const Memberships& memberships);

}  // namespace lohmm::learn
