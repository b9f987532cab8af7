#pragma once

#include <memory>
#include <span>
#include <vector>

#include "learn/hmm/fit.h"
#include "learn/weighted.h"
#include "lohmm/model.h"

namespace lohmm::learn {

/// One thread's means of scoring all sequences under any probabilities.
class Scorer {
 public:
  virtual ~Scorer() = default;
  virtual std::vector<double> logliks(std::span<const double> probabilities) = 0;
  virtual void add_counts(std::span<const double> probabilities, std::span<const double> weights,
                          std::span<double> counts) = 0;
};

/// The kind of model that each cluster has, on some data.
class Component {
 public:
  virtual ~Component() = default;
  virtual const Groups& groups() const = 0;
  /// The parameters that all clusters must share.
  virtual std::vector<Groups::Range> tied() const {
    return {};
  }
  virtual std::unique_ptr<Scorer> scorer() const = 0;
};

/// A component that can be started from a part of the data, and written out.
class Family : public Component {
 public:
  /// Probabilities that suit the sequences with these weights.
  virtual std::vector<double> start(std::span<const double> weights, const Means& means) const = 0;
  /// `weights` are those of the cluster's sequences.
  virtual Model model(Terms& terms, std::span<const double> probabilities,
                      std::span<const double> weights) const = 0;
};

/// K-state HMMs.
std::unique_ptr<Family> hmm_family(Terms& terms, const Weighted& data, const HmmOptions& options);

}  // namespace lohmm::learn
