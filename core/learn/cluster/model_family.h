#pragma once

#include "learn/cluster/family.h"
#include "lohmm/ground/ground.h"

namespace lohmm::learn {

/// Copies of any logical model, which must be able to emit all the data.
class ModelFamily final : public Family {
 public:
  /// Trains the model on all the data.
  ModelFamily(Terms& terms, Model model, const Weighted& data, GroundingLimits limits,
              const Means& means);

  const Groups& groups() const override {
    return layout_.groups;
  }
  /// The selections of outputs: the clusters emit the same predicates, and so share those.
  std::vector<Groups::Range> tied() const override {
    return tied_;
  }
  std::unique_ptr<Scorer> scorer() const override;
  std::vector<double> start(std::span<const double> weights, const Means& means) const override;
  Model model(Terms& terms, std::span<const double> probabilities,
              std::span<const double> weights) const override;

  const Trellis& trellis() const {
    return trellis_;
  }
  const Layout& layout() const {
    return layout_;
  }
  /// The probabilities for all the data.
  const std::vector<double>& pooled() const {
    return pooled_;
  }

 private:
  Model model_;
  Layout layout_;
  Trellis trellis_;
  std::vector<Groups::Range> tied_;
  std::vector<double> pooled_;
};

/// A Markov chain over the data's kinds of atom, with their frequencies.
Model markov_chain(Terms& terms, const Weighted& data, bool with_end);

}  // namespace lohmm::learn
