#include "jobs/prism/support_view.h"

#include <array>
#include <cmath>
#include <unordered_map>

#include "jobs/model/impossible.h"
#include "prism/best_explanations.h"
#include "prism/explained.h"

namespace lohmm::jobs {
namespace {

constexpr size_t most_entries = 400;

std::vector<SupportNode> nodes_of(prism::Runtime& runtime, prism::Explained& explained) {
  const prism::SupportGraph& graph = explained.graph();
  prism::InsideOutside& passes = explained.passes();
  const uint32_t root = explained.roots().front();
  passes.inside(explained.probabilities());
  const std::vector<double>& expected =
      passes.expectations(std::array{prism::InsideOutside::Goal{root, 1}});
  std::vector<uint32_t> listed{root};
  std::unordered_map<uint32_t, size_t> index_of{{root, 0}};
  std::vector<SupportNode> nodes;
  size_t paths = 0;
  while (nodes.size() < listed.size()) {
    const uint32_t node = listed[nodes.size()];
    const double inside = passes.log_probability(node);
    SupportNode view{runtime.brief(explained.term(node)), graph.is_leaf(node), if_possible(inside),
                     if_possible(std::log(expected[node]) + passes.log_probability(root) - inside),
                     expected[node]};
    const auto add_path = [&](std::span<const uint32_t> path) {
      view.is_cut_short |= std::max(listed.size() + path.size(), ++paths) > most_entries;
      if (view.is_cut_short) {
        return;
      }
      std::vector<size_t>& indices = view.paths.emplace_back();
      for (const uint32_t part : path) {
        const auto [entry, is_new] = index_of.try_emplace(part, listed.size());
        listed.insert(listed.end(), is_new ? 1 : 0, part);
        indices.push_back(entry->second);
      }
    };
    if (!view.is_switch) {
      graph.for_each_path(node, add_path);
    }
    nodes.push_back(std::move(view));
  }
  return nodes;
}

void add_best(prism::Runtime& runtime, prism::Explained& explained, SupportView& view) {
  const prism::BestExplanations best(explained.graph(), explained.passes().order(),
                                     explained.probabilities(), 1, runtime.budget);
  std::vector<std::pair<uint32_t, size_t>> waiting{{explained.roots().front(), 0}};
  while (!waiting.empty() && view.best.size() < most_entries) {
    const auto [node, parent] = waiting.back();
    waiting.pop_back();
    const prism::BestExplanations::Explanation& chosen = best.of(node).front();
    for (auto part = chosen.path.rbegin(); part != chosen.path.rend(); ++part) {
      waiting.emplace_back(*part, view.best.size());
    }
    view.best.push_back({runtime.brief(explained.term(node)), explained.graph().is_leaf(node),
                         parent, if_possible(chosen.logprob)});
  }
  view.best_is_cut_short = !waiting.empty();
}

}  // namespace

SupportView support_view(prism::Runtime& runtime, prism::Cell goal) {
  prism::Explained explained(runtime, std::array{goal});
  if (explained.roots().empty()) {
    throw no_explanation(runtime, runtime.brief(goal));
  }
  SupportView view{nodes_of(runtime, explained), explained.passes().order().subgoals.size()};
  add_best(runtime, explained, view);
  return view;
}

}  // namespace lohmm::jobs
