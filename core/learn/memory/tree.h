#pragma once

#include <vector>

#include "learn/memory/table.h"

namespace lohmm::learn {

/// Rules and their exceptions. A row goes from a rule to the first of its exceptions whose test it
/// passes, and stays where it passes none. Rule 0 holds for all rows.
struct Tree {
  struct Rule {
    uint32_t parent = 0;  ///< An earlier rule.
    uint16_t feature = 0;
    uint16_t value = 0;
    uint32_t depth = 0;
    float gain = 0;  ///< In leave-one-out log-likelihood, when it was split off.
    float cost = 0;  ///< The transitions that it is likely to need.
    std::vector<uint32_t> exceptions;
  };

  uint32_t add(Rule rule);
  /// Without the rules that gain less than `price` for each transition, their exceptions included.
  Tree pruned(double price) const;
  /// By row: the rule where it stays.
  std::vector<uint32_t> route(const Table& table) const;

  std::vector<Rule> rules{1};
};

}  // namespace lohmm::learn
