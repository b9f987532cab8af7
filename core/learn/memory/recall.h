#pragma once

#include <vector>

#include "learn/memory/table.h"

namespace lohmm::learn {

/// A way to get a part's value by copying it from an earlier atom. Where there is nothing to
/// copy, the rules choose.
struct Recall {
  enum class Kind : uint8_t {
    direct,    ///< From the atom `lag` steps back.
    recent,    ///< From any recent atom. These three look back one atom at a time.
    alike,     ///< From a recent atom with the same earlier arguments.
    follower,  ///< From a recent atom whose predecessor had the same value as the last atom has.
  };

  Kind kind = Kind::direct;
  std::vector<uint32_t> sources;  ///< The parts to copy from. Those of one atom are equally likely.
  uint32_t lag = 0;
  uint32_t skipped = Corpus::missing;  ///< A value too common to be worth copying.
  double take = 1;  ///< The chance of copying from an atom that fits, and not looking on.
};

/// The recent atoms that a state keeps, if any recall looks back.
constexpr uint32_t recall_window = 40;

/// What a recall does in one row.
struct Recalled {
  float hit = 0;   ///< The chance that it copies the row's value.
  float rest = 1;  ///< The chance that it copies nothing.
};

std::vector<Recall> possible_recalls(const Corpus& corpus, uint32_t part, Reach reach);

/// For each of `takes`, then each row of the table.
std::vector<std::vector<Recalled>> try_recall(const Corpus& corpus, const Table& table,
                                              const Recall& recall, std::span<const double> takes);

}  // namespace lohmm::learn
