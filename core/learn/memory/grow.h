#pragma once

#include <span>

#include "learn/memory/tree.h"
#include "stats/random.h"

namespace lohmm::learn {

struct Grown {
  Tree tree;
  double work = 0;
};

struct Growth {
  /// Above 0, chance has a say in which test comes first, so that trees differ and their mixture
  /// is better than any one.
  double noise = 0;
  /// Choose a feature by what all its values gain, not by its best one. That suits data where the
  /// last atom says nearly all, and each of its values says little.
  bool is_broad = false;
  /// Test only the atoms before, each after the nearer ones, as an n-gram does. With so few tests
  /// to choose from, smaller gains can be trusted.
  bool is_chain = false;
};

/// Splits off exceptions for as long as they predict the `targets` of `rows` better, each row
/// left out of its own prediction.
Grown grow(const Table& table, std::span<const uint32_t> targets, size_t target_count,
           std::vector<uint32_t> rows, Growth growth, Random& random);

}  // namespace lohmm::learn
