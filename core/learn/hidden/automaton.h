#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace lohmm::learn {

/// A sparse probabilistic automaton over a corpus's symbols. Each state can back off, silently, to
/// the state `usual`, and that one to a fixed distribution over all symbols which leads back to it.
struct Automaton {
  static constexpr uint32_t usual = 0;
  /// A run begins here. Its edges have the symbol `opening`, and are the transitions from `start`.
  static constexpr uint32_t first = 1;
  /// The end is the corpus's symbol 0. Its edges lead to `usual`, for want of anywhere else.
  static constexpr uint32_t end = 0;

  struct Edge {
    uint32_t symbol;
    uint32_t from;
    uint32_t to;
    float count;  ///< Expected, in all the data.
  };

  /// `symbols` is the floor, without `opening`.
  explicit Automaton(std::vector<float> symbols);

  uint32_t opening() const {
    return static_cast<uint32_t>(floor.size()) - 1;
  }
  uint32_t state_count() const {
    return static_cast<uint32_t>(backoffs.size());
  }
  /// By state: the counts of its edges and of backing off.
  std::vector<double> visits() const;

  /// Sorts the edges and adds up equal ones, and drops the states that nothing leads to.
  void tidy();
  /// Gives state i the number `numbers[i]`; states with one number become one.
  void rename(std::span<const uint32_t> numbers, uint32_t count);

  std::vector<Edge> edges;      ///< By symbol, then source, then target.
  std::vector<float> backoffs;  ///< By state: the expected count of backing off.
  std::vector<float> floor;     ///< By symbol, the last being `opening`.
};

/// An automaton's probabilities, laid out for the passes.
struct Chances {
  struct Arrow {
    uint32_t to;
    float probability;
  };

  explicit Chances(const Automaton& automaton);

  /// The first edge with this symbol and source; the next source's follows it.
  const uint32_t* starts_for(uint32_t symbol) const {
    return starts.data() + size_t{symbol} * backoffs.size();
  }

  /// The probability that `usual` stays itself by the floor. A run that backs off from `first` is
  /// in `usual` for certain.
  float to_floor(uint32_t symbol) const {
    return symbol == floor.size() - 1 ? 1 : backoffs[Automaton::usual] * floor[symbol];
  }

  std::vector<Arrow> arrows;  ///< By edge.
  std::vector<float> backoffs;
  std::vector<uint32_t> starts;
  std::span<const float> floor;
};

}  // namespace lohmm::learn
