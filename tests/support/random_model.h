#pragma once

#include "data/dataset.h"
#include "lohmm/model.h"

namespace lohmm::testing {

/// A small model and short sequences that between them use the whole language: shared and nested
/// variables, exceptions, dead ends, `end`, zeros, missing values and impossible sequences.
struct RandomCase {
  enum class Kind : uint8_t {
    plain,
    dense,   ///< Many hidden states that mostly all lead to each other.
    silent,  ///< Version 2: silent transitions, `otherwise`, and ordered bodies.
  };

  explicit RandomCase(uint64_t seed, Kind kind = Kind::plain);

  Terms terms;
  Model model;
  Dataset data;
};

/// What the number of random models is scaled by: LOHMM_SEEDS, or else 150.
uint64_t seed_count();

/// Of the seeds up to `count`, the last third make models of version 2.
inline RandomCase::Kind kind_for(uint64_t seed, uint64_t count) {
  return 3 * seed > 2 * count ? RandomCase::Kind::silent : RandomCase::Kind::plain;
}

}  // namespace lohmm::testing
