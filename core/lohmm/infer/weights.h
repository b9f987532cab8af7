#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lohmm/ground/trellis.h"

namespace lohmm {

/// What stands for a draw that nothing reads: all its values, or its likeliest.
enum class Unread : uint8_t { sum, max };

/// Each distinct weight of a trellis, computed once for given probabilities.
struct Weights {
  Weights(const Trellis& trellis, std::span<const double> probabilities,
          Unread unread = Unread::sum);

  /// Adds the weights of what the trellis has gained since.
  void extend(const Trellis& trellis, Unread unread = Unread::sum);

  double factor(const Trellis& trellis, Trellis::BoundStep bound, uint32_t index) const;
  double edge(const Trellis& trellis, Trellis::BoundStep bound, const Trellis::Edge& edge) const {
    return products[edge.product] * factor(trellis, bound, edge.factor);
  }

  std::vector<double> slots;
  std::vector<double> products;
};

/// Expected counts, of the edges' products and of the slots in their factors.
struct Tally {
  /// Sets all to 0.
  void clear(const Weights& weights);
  void add(const Tally& other);

  std::vector<double> slots;
  std::vector<double> products;
};

/// The first of the likeliest parameters of `sum`; none for a constant.
std::optional<uint32_t> likeliest_addend(const Trellis::Sum& sum,
                                         std::span<const double> probabilities);

/// Turns a tally, which is used up, into the counts of parameters, and adds them to `counts`.
void add_parameter_counts(const Trellis& trellis, const Weights& weights, Tally& tally,
                          std::span<double> counts);

}  // namespace lohmm
