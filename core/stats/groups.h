#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "stats/random.h"

namespace lohmm {

/// Splits one vector of probabilities into categorical distributions that lie end to end.
class Groups {
 public:
  struct Member {
    bool frozen = false;
    /// An outcome that stands for everything unseen must not reach 0, whatever the pseudocount.
    bool stays_positive = false;
    double weight = 1;  ///< Its own pseudocount is this multiple of the one given.
  };

  struct Range {
    uint32_t first = 0;
    uint32_t size = 0;

    uint32_t end() const {
      return first + size;
    }
  };

  /// The least pseudocount of a member that stays positive.
  static constexpr double least_pseudocount = 0.01;

  Range add(std::span<const Member> members);
  /// Adds all the groups of `other`.
  void append(const Groups& other);
  void freeze(Range range);
  void weigh(size_t parameter, double weight) {
    members_[parameter].weight = weight;
  }

  const std::vector<Range>& ranges() const {
    return ranges_;
  }
  size_t parameter_count() const {
    return members_.size();
  }
  bool is_frozen(size_t parameter) const {
    return members_[parameter].frozen;
  }
  /// The members that can move, less one for their fixed sum.
  size_t free_parameters(Range range) const;

  /// The M-step: p = (count + m) / (the group's total), within the share that frozen members
  /// leave. A group whose total is 0 keeps its values.
  void maximise(std::span<const double> counts, double pseudocount,
                std::span<double> probabilities) const;
  /// The sum of m log p. Added to the log-likelihood, it gives what EM never lowers.
  double log_prior(std::span<const double> probabilities, double pseudocount) const;
  /// What a log-likelihood at `probabilities` exceeds the log of its mean over the prior by, if the
  /// expected `counts` were observed (Cheeseman and Stutz 1996). Each member's Dirichlet prior is
  /// its weight. Unlike BIC's penalty, this charges little for members that are never used.
  double overfit(std::span<const double> counts, std::span<const double> probabilities) const;
  /// Turns expected counts into the log-likelihood's gradient by the softmax parameters:
  /// count - p * (the group's total count), among the members that can move.
  void to_softmax_gradient(std::span<const double> probabilities, std::span<double> counts) const;
  /// Scales the members that can move, so that each group sums to 1.
  void normalise(std::span<double> probabilities) const;
  /// Draws the members that can move uniformly from their simplex.
  void randomise(Random& random, std::span<double> probabilities) const;

 private:
  double pseudocount_of(size_t parameter, double pseudocount) const;
  template <class Weight>
  void share_out(Range range, std::span<double> probabilities, Weight weight) const;

  std::vector<Range> ranges_;
  std::vector<Member> members_;
};

}  // namespace lohmm
