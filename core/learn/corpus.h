#pragma once

#include <span>
#include <vector>

#include "data/dataset.h"

namespace lohmm::learn {

/// Sequences as numbers, for learners that count. An event is an atom or the end of a sequence,
/// and is predicted a part at a time: first its predicate, then each argument.
class Corpus {
 public:
  /// Values are numbered from the most frequent on, after these two.
  static constexpr uint32_t end_value = 0;
  static constexpr uint32_t missing = 1;
  /// Part 0 is the predicate. Its values are `end_value`, whole atoms that have no arguments, and
  /// the skeletons of the others, such as cd(_).
  static constexpr uint32_t predicate_part = 0;

  struct Part {
    uint32_t predicate = missing;  ///< The value of part 0 that this is an argument of.
    uint32_t argument = 0;         ///< From 0. The next argument is the next part.
    size_t events = 0;
    std::vector<uint32_t> values;  ///< Those that occur, ascending.
    uint32_t type = 0;             ///< Parts that have most values in common share it.
  };

  /// A distinct event.
  struct Symbol {
    Term atom{};
    uint32_t predicate = missing;
    std::vector<uint32_t> arguments;
    bool is_complete = true;  ///< Nothing in it is missing.
  };

  Corpus(Terms& terms, std::span<const Atoms> sequences, bool with_end);

  size_t size() const {
    return symbol_of.size();
  }
  const Symbol& at(size_t event) const {
    return symbols[symbol_of[event]];
  }
  /// `missing` too if the symbol has no such part.
  uint32_t value_in(const Symbol& symbol, uint32_t part) const;
  /// Whether a value of part 0 stands for atoms with arguments.
  bool has_arguments(uint32_t predicate) const {
    return first_part[predicate] != predicate_part;
  }
  uint32_t arity(uint32_t predicate) const {
    return arities_[predicate];
  }
  /// The parts' values that a part's domain lists: its own, and those of its type.
  std::vector<uint32_t> domain_of(uint32_t part) const;

  /// The sequences that the corpus was made of, cut where the held-out fold begins or ends.
  struct Pieces {
    std::vector<Atoms> heldout;
    std::vector<Atoms> others;
  };
  /// The held-out pieces are thinned out evenly, to about `most_events`.
  Pieces pieces(std::span<const Atoms> sequences, size_t most_events) const;

  bool has_end;
  std::vector<Term> values;
  std::vector<uint32_t> first_part;  ///< By value: the part of a predicate's first argument, or 0.
  std::vector<Part> parts;
  std::vector<Symbol> symbols;      ///< Symbol 0 is the end, whether or not it occurs.
  std::vector<uint32_t> symbol_of;  ///< By event.
  std::vector<uint32_t> position;   ///< By event: how many of its sequence come before it.

  /// Events are dealt into folds in long stretches. Fold 0 is held out, and judges every model.
  static constexpr uint8_t held_out = 0;
  uint8_t fold_count = 0;
  std::vector<uint8_t> fold_of;  ///< By event.
  size_t heldout_events = 0;     ///< The complete ones.

 private:
  void number_values(Terms& terms, std::span<const size_t> counts);
  void find_types();
  void deal_folds();

  std::vector<uint32_t> arities_;  // by value
  std::vector<std::vector<uint32_t>> type_values_;
};

}  // namespace lohmm::learn
