#pragma once

#include "learn/draft.h"
#include "learn/memory/words.h"

namespace lohmm::learn {

/// The states that all parts of a memory model share: the memory, the states in which an atom is
/// put together, and those that emit it and bring the memory up to date.
class MemoryStates {
 public:
  MemoryStates(Terms& terms, const Corpus& corpus, Draft& draft, Memory memory);

  /// The memory, with a variable in each slot.
  Term whole() const {
    return draft_.state(memory_name_, slots_);
  }
  /// The variable for the atom `lag` steps back, or for a fact.
  Term slot_of(Feature feature) const;
  Term list_slot() const {
    return slots_.back();
  }
  /// What stands for an atom before the start.
  Term nothing() const {
    return nothing_;
  }
  Term fact_value(Feature fact, bool has_happened);
  /// `atom` with the variables V1, V2, ... from `next` on.
  Term with_blanks(Term atom, size_t& next);

  /// A variable for each argument before the part.
  std::vector<Term> earlier(uint32_t part);
  /// The state in which a part is about to be chosen.
  Term entry(uint32_t part, std::vector<Term> earlier, Term memory);
  /// The state after the part has got `value`, which is no predicate with arguments.
  Term after(uint32_t part, std::vector<Term> earlier, Term value, Term memory);
  /// Likewise for any of the part's values.
  Term after_value(uint32_t part, const std::vector<Term>& earlier, uint32_t value, Term memory);

  void add_start();
  void add_emission();
  /// What each slot holds.
  std::string header();

 private:
  Terms& terms_;
  const Corpus& corpus_;
  Draft& draft_;
  Memory memory_;
  Term memory_name_;
  Term then_;
  Term nothing_;
  std::vector<Term> slots_;
  std::vector<Term> entry_names_;  // by part
};

}  // namespace lohmm::learn
