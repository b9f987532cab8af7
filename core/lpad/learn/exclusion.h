#pragma once

#include "logic/components.h"
#include "lpad/learn/mip.h"
#include "lpad/learn/space.h"

namespace lohmm::lpad {

/// Clauses that share an atom in the head must have bodies that never hold together. So a clause
/// claims some resources, in the cases that it covers: its atoms, or all of a template whose heads
/// are exclusive and its own.
class Exclusion {
 public:
  Exclusion(const Cases& cases, std::span<const Space> spaces);

  std::vector<uint32_t> resources_of(const Candidate& clause) const;

  /// Whether the space's heads are exclusive and in no other space.
  bool is_one_variable(size_t space) const {
    return of_outcome_[space].front() == of_outcome_[space].back();
  }

  /// What a set of clauses has claimed so far.
  class Claims {
   public:
    explicit Claims(const Exclusion& exclusion) : exclusion_(exclusion) {}

    bool admits(const Candidate& clause) const;
    void add(const Candidate& clause);

   private:
    const Exclusion& exclusion_;
    std::unordered_map<uint32_t, Cover> taken_;  // by resource
  };

  /// Groups of `clauses`, by index, that can be chosen from independently.
  Graph groups(std::span<const Candidate> clauses) const;

  /// The paper has x + y <= 1 for each pair. One row for all clauses that claim a resource in a
  /// case says the same, and is tighter. Column i is `clauses[members[i]]`.
  void add_rows(Mip& mip, std::span<const Candidate> clauses,
                std::span<const uint32_t> members) const;

 private:
  size_t cases_;
  uint32_t resources_ = 0;
  std::vector<std::vector<uint32_t>> of_outcome_;  // by space
};

}  // namespace lohmm::lpad
