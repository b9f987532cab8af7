#pragma once

#include <span>
#include <vector>

#include "lohmm/infer/schedule.h"
#include "lohmm/infer/weights.h"

namespace lohmm {

/// The weights for a schedule: its dense steps as matrices too, in its order.
struct SweepWeights : Weights {
  SweepWeights(const Trellis& trellis, const Schedule& schedule,
               std::span<const double> probabilities);

  std::vector<Matrix> forward;
  std::vector<Matrix> backward;  ///< Transposed.
  /// No weight is so small that a product with it could underflow to 0 unnoticed.
  bool zeros_are_exact = false;
};

/// The forward and backward passes over one group at a time, in doubles. The rare sequence that
/// underflow could spoil goes to a `Lattice` instead. It keeps its memory between calls.
class Sweep {
 public:
  Sweep(const Trellis& trellis, const Schedule& schedule);

  /// Each lane's log-likelihood, or minus infinity. With a tally, the expected counts of the
  /// possible lanes are added to it, but for some that wait for `settle`.
  std::vector<double> run(const SweepWeights& weights, const Schedule::Group& group, Tally* tally);
  void settle(const Weights& weights, Tally& tally);

 private:
  struct Lane {
    int64_t exponent = 0;  // its cells are 2^exponent times too small
    bool saw_tiny = false;
    bool is_lost = false;
  };

  /// What a dense step has gathered since `settle`.
  struct Gathered {
    Matrix sums;  // of alpha x beta, which is an edge's count over its product
    std::vector<Row> waiting;
    bool is_used = false;
  };

  void forward(const Schedule::Group& group);
  void forward_edges(const Trellis::Step& step, std::span<const Row> rows);
  void rescale(std::span<const Row> rows, size_t count, double* scales);
  static double scale_for(double least, double peak, Lane& lane);

  template <bool with_counts>
  void backward(const Schedule::Group& group);
  template <bool with_counts>
  void unscale(std::span<const Row> rows, size_t nodes, const double* scales);
  template <bool with_counts>
  void backward_edges(const Trellis::Step& step, std::span<const Row> rows);
  void backward_plain(const Trellis::Step& step, std::span<const Row> rows);
  void gather(uint32_t dense, std::span<const Row> rows);
  void multiply_waiting(Gathered& gathered);

  void load_factors(const Trellis::Step& step, const Row& row);
  void weigh(const Trellis::Step& step, std::span<const Row> rows, double* cells,
             uint32_t Row::*source, uint32_t Row::*target) const;
  void count_factors(const Trellis::Step& step, std::span<const Row> rows);

  const Trellis& trellis_;
  const Schedule& schedule_;
  const Kernels& kernels_ = kernels();
  const SweepWeights* weights_ = nullptr;
  Tally* tally_ = nullptr;
  Cells alphas_;
  Cells betas_;
  std::vector<double> scales_;  // by row: what its forward values were multiplied by
  std::vector<Lane> lanes_;
  std::vector<double> factors_;  // of the row at hand
  std::vector<double> factor_counts_;
  std::vector<Gathered> gathered_;
  std::vector<uint32_t> used_;
};

}  // namespace lohmm
