#pragma once

#include <optional>
#include <vector>

#include "lohmm/init.h"
#include "lohmm/init/census.h"

// What the states of an initial model tell apart, and how often the data has each case.

namespace lohmm::initial {

inline constexpr size_t most_kinds = 500;

/// The atoms that share their states: those of a family, or those with one value in one argument.
struct Kind {
  struct Key {
    size_t argument = 0;
    uint32_t outcome = 0;
  };

  size_t family = 0;
  std::optional<Key> key;
};

/// Consecutive positions that share their parameters. The last block has all that remain.
struct Blocks {
  std::vector<size_t> starts{0};  ///< The first position of each, from 0.

  size_t size() const {
    return starts.size();
  }
};

/// At most `count` blocks, with about equally many atoms in each.
Blocks choose_blocks(std::span<const Atoms> sequences, std::span<const double> weights,
                     size_t count);

/// What follows is counted for each kind, and then for the end.
struct Counts {
  using Row = std::vector<double>;

  struct OfState {
    Row within;               ///< What follows, where the next position is in the same block.
    Row across;               ///< And where it begins the next block.
    std::vector<Row> values;  ///< By argument; the last entry is for unlisted values.
  };

  Row first;
  std::vector<std::vector<OfState>> states;  ///< By block and kind.
};

/// Each occurrence of a distinct atom counts with its entry in `weights`, or 1 if there are none.
Counts count_cases(const Census& census, const std::vector<Kind>& kinds, const Blocks& blocks,
                   std::span<const double> weights = {});

/// A kind for each family.
std::vector<Kind> family_kinds(const Census& census);

/// The values that a family has in one argument, most frequent first. `unsplit` are the counts of
/// the `family_kinds`.
std::vector<uint32_t> frequent_outcomes(const Counts& unsplit, size_t family, size_t argument);

/// A kind for each family, then one for each frequent value of an argument, where that predicts
/// the data better. A family's own kind stays, for its other values.
std::vector<Kind> choose_kinds(const Census& census, const Blocks& blocks, size_t most,
                               const InitOptions& options);

}  // namespace lohmm::initial
