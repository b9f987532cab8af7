#include "learn/hmm/prefix_tree.h"

#include <array>
#include <numeric>

namespace lohmm::learn {
namespace {

PrefixTree tree_of(std::span<const Symbols> sequences) {
  PrefixTree tree{{{}}, std::vector<uint32_t>(sequences.size())};
  std::vector<size_t> unfinished(sequences.size());
  std::iota(unfinished.begin(), unfinished.end(), 0);
  Interner<uint32_t> known;
  for (size_t depth = 0; !unfinished.empty(); ++depth) {
    std::erase_if(unfinished, [&](size_t index) { return sequences[index].size() == depth; });
    for (const size_t index : unfinished) {
      const PrefixTree::Node node{tree.leaves[index], sequences[index][depth]};
      const auto [id, is_new] = known.intern(std::array{node.parent, node.symbol});
      if (is_new) {
        tree.nodes.push_back(node);
      }
      tree.leaves[index] = id + 1;
    }
  }
  return tree;
}

}  // namespace

std::vector<PrefixTree> prefix_trees(std::span<const Symbols> sequences) {
  constexpr size_t atoms_a_tree = 50'000;
  std::vector<PrefixTree> trees;
  for (size_t first = 0, end = 0; first < sequences.size(); first = end) {
    for (size_t atoms = 0; end < sequences.size() && atoms < atoms_a_tree; ++end) {
      atoms += sequences[end].size();
    }
    trees.push_back(tree_of(sequences.subspan(first, end - first)));
  }
  return trees;
}

size_t count_nodes(const std::vector<PrefixTree>& trees) {
  size_t nodes = 0;
  for (const PrefixTree& tree : trees) {
    nodes += tree.nodes.size();
  }
  return nodes;
}

}  // namespace lohmm::learn
