#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lohmm/infer/kernels.h"
#include "lohmm/infer/paths.h"
#include "lohmm/infer/weights.h"

namespace lohmm {

struct BestPath {
  double logprob = 0;
  std::vector<Term> states;  ///< One more than there are atoms, but for a run that is only `end`.
  std::vector<Term> atoms;   ///< With missing values filled in.
  /// The transitions to each state, silent ones first, then those to a silent `end`. Among states
  /// alone, they are one of the ways that were added up. An unseen atom has none.
  std::vector<std::vector<size_t>> transitions;
};

/// The likeliest path. On a trellis for `Purpose::paths` that is over states and transitions, and
/// on one for `Purpose::state_paths` over states.
class Viterbi {
 public:
  Viterbi(Paths& paths, std::span<const double> probabilities);

  /// None if the sequence is impossible.
  std::optional<BestPath> decode(size_t sequence);

 private:
  /// The best edge between each two nodes of a dense step, without its factor.
  struct Block {
    Matrix log_weights;
    std::vector<uint32_t> edges;  // indexed alike
  };

  template <class Visit>
  void for_each_choice(const Trellis::Step& step, Visit visit) const;
  const Block& block_of(uint32_t step);
  void load_factors(Trellis::BoundStep bound);
  void relax_sparse(Trellis::BoundStep bound, Row row);
  void relax_dense(Trellis::BoundStep bound, Row row);
  uint32_t best_edge_into(uint32_t node, uint32_t step, Row row);
  std::vector<size_t> best_route(uint32_t edge) const;
  BestPath trace_back(std::span<const uint32_t> chain);

  Paths& paths_;
  const Trellis& trellis_;
  Weights weights_;
  std::vector<double> log_slots_;
  std::vector<double> log_products_;
  std::vector<Term> likeliest_;  // by sum
  std::vector<Block> blocks_;    // by step; filled when first needed
  std::vector<double> log_factors_;
  std::vector<Row> rows_;             // by position
  Cells best_;                        // each node's best log-probability, layer after layer
  std::vector<uint32_t> best_edges_;  // into each of those, where the step is sparse
};

}  // namespace lohmm
