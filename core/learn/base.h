#pragma once

#include <optional>
#include <span>
#include <vector>

#include "learn/corpus.h"

namespace lohmm::learn {

/// The two strengths of Pitman-Yor smoothing. Where each of T values has been seen, a value seen
/// c of n times gets (c - discount + (strength + discount T) P) / (n + strength), and P is its
/// probability one level up.
struct Strengths {
  double discount = 0.5;
  double strength = 1;
};

/// What lies under all smoothing of a part: equal shares for the listed values, and no more than
/// one such share for any particular new value.
class Floor {
 public:
  Floor(const Corpus& corpus, uint32_t part);

  struct Shares {
    double of_listed;
    double of_new;
  };

  /// If `seen` of the part's own values are listed.
  Shares shares(size_t seen) const;
  /// The values that only other parts of its type have. They are always listed.
  const std::vector<uint32_t>& others() const {
    return others_;
  }

 private:
  std::vector<uint32_t> others_;
  size_t peers_ = 0;  // the most values that this argument of any predicate has
  std::optional<double> fixed_new_;
};

/// The probabilities of a part's values when nothing else is known.
struct Base {
  /// `counts` follow the part's values, and may be fractions. Those with 0 are not listed.
  static Base from(const Floor& floor, std::span<const double> counts, Strengths strengths);

  std::vector<double> of_own;  ///< By the part's values; `of_new` for one that is not listed.
  std::vector<bool> is_listed;
  std::vector<uint32_t> others;
  double of_other = 0;
  double of_new = 0;
};

}  // namespace lohmm::learn
