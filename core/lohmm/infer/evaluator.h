#pragma once

#include <memory>
#include <span>
#include <vector>

#include "lohmm/ground/trellis.h"

namespace lohmm {

/// Likelihoods and expected counts of some sequences of a trellis. The sequences are split into
/// batches by their size alone, so the results do not depend on the number of threads.
class Evaluator {
 public:
  Evaluator(const Trellis& trellis, const std::vector<size_t>& sequences, size_t threads = 1);
  /// Of all its sequences.
  explicit Evaluator(const Trellis& trellis, size_t threads = 1);
  Evaluator(Evaluator&&) noexcept;
  Evaluator& operator=(Evaluator&&) noexcept;
  ~Evaluator();

  /// From now on each of its sequences counts so many times, in counts and in totals.
  void weigh(std::span<const double> weights);

  /// Minus infinity for an impossible sequence.
  std::vector<double> logliks(std::span<const double> probabilities) const;
  double loglik(std::span<const double> probabilities) const;
  /// The E-step: adds each parameter's expected count, and returns the log-likelihood.
  double expect(std::span<const double> probabilities, std::span<double> counts);

 private:
  class Batches;
  std::unique_ptr<Batches> batches_;
};

/// The sum of weight times log-likelihood. What weighs 0 may be impossible.
double weighted_sum(std::span<const double> logliks, std::span<const double> weights);

/// 0, 1, 2, ... for each sequence of the trellis.
std::vector<size_t> all_sequences(const Trellis& trellis);

}  // namespace lohmm
