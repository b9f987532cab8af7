#pragma once

#include <span>
#include <string>
#include <vector>

#include "logic/terms.h"

namespace lohmm {

/// A view of one sequence. An atom is ground but for missing values, which are variables: the
/// whole atom or any part of it, each a different one, numbered from 0 within the atom.
using Atoms = std::span<const Term>;

/// How often some sequences have an atom, each counted by its weight.
double weighted_atoms(std::span<const Atoms> sequences, std::span<const double> weights);

/// Sequences of atoms with their ids, labels and weights, stored flat.
class Dataset {
 public:
  /// Where a sequence was read.
  struct Origin {
    uint32_t file = 0;  ///< From `add_file`.
    uint32_t line = 0;  ///< From 1; 0 if unknown.
  };

  uint32_t add_file(std::string name);
  /// `id` and `label` are plain text, empty where there is none.
  void add(Atoms atoms, std::string_view id, std::string_view label, Origin origin);
  void add(Atoms atoms);
  /// The last sequence counts so many times, and not once.
  void weigh_last(double weight);
  /// Keeps only the first so many sequences.
  void truncate(size_t count);

  size_t size() const {
    return rows_.size();
  }
  size_t atom_count() const {
    return atoms_.size();
  }
  size_t bytes() const {
    return atoms_.size() * sizeof(Term) + rows_.size() * sizeof(Row) + texts_.bytes();
  }
  Atoms atoms(size_t sequence) const;
  std::string_view id(size_t sequence) const;
  std::string_view label(size_t sequence) const;
  std::string_view file(size_t sequence) const;
  size_t line(size_t sequence) const {
    return rows_[sequence].origin.line;
  }
  double weight(size_t sequence) const {
    return sequence < weights_.size() ? weights_[sequence] : 1;
  }
  bool has_weights() const {
    return !weights_.empty();
  }
  /// For messages: "sequence 3 (d1a4ia1)", counted from 1.
  std::string describe(size_t sequence) const;

  /// A view of each sequence, in order.
  std::vector<Atoms> sequences() const;
  std::vector<Atoms> sequences(std::span<const size_t> chosen) const;
  std::vector<double> weights() const;
  std::vector<double> weights(std::span<const size_t> chosen) const;

 private:
  struct Row {
    size_t end;  // of its atoms
    uint32_t id;
    uint32_t label;
    Origin origin;
  };

  std::string_view text(uint32_t id) const;

  std::vector<Term> atoms_;
  std::vector<Row> rows_;
  std::vector<double> weights_;  // up to the last that is not 1
  Interner<char> texts_;
  std::vector<std::string> files_;
};

}  // namespace lohmm
