#pragma once

#include <span>
#include <vector>

#include "learn/hmm/channels.h"

namespace lohmm::learn {

/// Some sequences, with a node for each distinct beginning, so that EM does the work on that once.
/// Node 0 is the empty one. The others ascend by length, so neighbours do not wait for each other.
struct PrefixTree {
  struct Node {
    uint32_t parent = 0;
    uint32_t symbol = 0;
  };

  std::vector<Node> nodes;
  std::vector<uint32_t> leaves;  ///< The node of each whole sequence.
};

/// The sequences in their order, in trees that are small enough for the cache.
std::vector<PrefixTree> prefix_trees(std::span<const Symbols> sequences);

size_t count_nodes(const std::vector<PrefixTree>& trees);

}  // namespace lohmm::learn
