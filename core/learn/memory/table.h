#pragma once

#include <optional>
#include <vector>

#include "learn/corpus.h"

namespace lohmm::learn {

/// Something that the state can remember, and a rule can test.
struct Feature {
  enum class Kind : uint8_t {
    recent,  ///< The value of `part` in the atom `lag` steps back; lag 0 is the atom being chosen.
    fact,    ///< Whether `part` has had the value `other` earlier in the sequence: 1 or 0.
    repeat,  ///< 1 if part `other` of the atom being chosen equals `part` of the last atom.
  };

  /// The value of part 0 before a sequence's first atom.
  static constexpr uint16_t before_start = Corpus::end_value;
  /// What no rule can test for.
  static constexpr uint16_t untestable = UINT16_MAX;

  Kind kind = Kind::recent;
  uint32_t lag = 0;
  uint32_t part = 0;
  uint32_t other = 0;
};

/// How much a state may hold.
struct Reach {
  /// A missing value makes the state uncertain for as long as it is remembered, so data with many
  /// gets a short memory.
  explicit Reach(const Corpus& corpus);

  uint32_t atoms = 6;
  bool is_long = true;  ///< Facts and a list of recent atoms are allowed too.
};

/// The events that have one part, as rows: the part's value, and what is known before it.
struct Table {
  Table(const Corpus& corpus, uint32_t part, std::vector<uint32_t> events, Reach reach,
        const std::vector<Feature>& facts);

  size_t size() const {
    return events.size();
  }

  uint32_t part;
  std::vector<uint32_t> events;
  std::vector<uint32_t> targets;  ///< By row: a place among the part's values.
  size_t target_count;
  std::vector<Feature> features;
  /// By feature: a test on an earlier atom's argument says its predicate too. This is the feature
  /// and the value that say only that.
  std::vector<std::optional<std::pair<size_t, uint32_t>>> implied;
  std::vector<std::vector<uint16_t>> columns;  ///< By feature, then row.
  size_t value_limit;                          ///< Above every value that can be tested.
};

/// By part: the complete events that have it.
std::vector<std::vector<uint32_t>> events_by_part(const Corpus& corpus);

}  // namespace lohmm::learn
