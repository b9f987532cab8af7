#pragma once

#include <span>
#include <vector>

#include "learn/hmm/prefix_tree.h"
#include "learn/hmm/shape.h"

namespace lohmm::learn {

/// The forward and backward passes of an ordinary HMM over prefix trees. A search for the best
/// optimum makes thousands, and with few states these take a fraction of the general engine's time.
class HmmPasses {
 public:
  HmmPasses(const Channels& channels, const HmmShape& shape, const std::vector<PrefixTree>& trees);

  /// By sequence.
  std::vector<double> logliks(std::span<const double> probabilities);
  /// Adds the expected counts of the weighted sequences, and returns their log-likelihood.
  double expect(std::span<const double> probabilities, std::span<const double> weights,
                std::span<double> counts);

 private:
  void load(std::span<const double> probabilities);
  // A `Width` of 0 stands for `width_`. The others let the compiler unroll the loops.
  template <size_t Width>
  void forward_nodes(const PrefixTree& tree);
  template <size_t Width>
  void backward_nodes(const PrefixTree& tree);
  void forward(const PrefixTree& tree);
  void backward(const PrefixTree& tree, std::span<const double> weights);
  double scaled_likelihood(uint32_t leaf) const;
  double loglik_at(uint32_t leaf) const;
  void add_counts(std::span<double> counts) const;

  const Channels& channels_;
  const HmmShape& shape_;
  const std::vector<PrefixTree>& trees_;
  size_t width_;  // the states, made even; each vector below is in rows of this width
  std::vector<double> first_;
  std::vector<double> moves_;
  std::vector<double> moves_back_;  // transposed
  std::vector<double> ends_;        // 1 for each state in a model with no end
  double at_once_ = 1;              // the probability of the empty sequence
  std::vector<double> emissions_;   // by symbol
  std::vector<double> alphas_;      // by node
  std::vector<double> betas_;
  std::vector<uint32_t> boosts_;  // by node: how often its alphas were scaled up since the root
  std::vector<double> first_counts_;
  std::vector<double> flows_;  // a move's count over its probability
  std::vector<double> end_counts_;
  double at_once_count_ = 0;
  std::vector<double> symbol_counts_;
};

}  // namespace lohmm::learn
