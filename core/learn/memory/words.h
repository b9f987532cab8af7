#pragma once

#include "learn/memory/part_learner.h"

// A memory model in plain words.

namespace lohmm::learn {

/// What the models of all parts need the state to hold.
struct Memory {
  explicit Memory(const std::vector<PartModel>& parts);

  uint32_t atoms = 0;
  std::vector<Feature> facts;
  bool has_list = false;  ///< Of recent atoms, for recalls that look back.
};

/// "12 rules on the last 2 atoms and 3 facts"
std::string describe(const std::vector<PartModel>& parts);

/// The atoms whose part has this value: `ls` for part 0, or `cd(src)`. Other arguments are
/// variables.
Term atom_with(Terms& terms, const Corpus& corpus, uint32_t part, uint32_t value);

/// "the next atom" or "argument 2 of `cmd`"
std::string subject_of(Terms& terms, const Corpus& corpus, uint32_t part);

/// "after `ls`, when `cd` has happened"
std::string condition_of(Terms& terms, const Corpus& corpus, const Table& table, const Tree& tree,
                         uint32_t rule);

/// "from the last atom"
std::string source_of(Terms& terms, const Corpus& corpus, const Recall& recall);

/// The rules of each part's first set and of its gate, and its copies.
std::vector<Finding> findings_of(Terms& terms, const Corpus& corpus,
                                 const std::vector<PartModel>& parts);

}  // namespace lohmm::learn
