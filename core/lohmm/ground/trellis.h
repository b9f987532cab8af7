#pragma once

#include <span>
#include <vector>

#include "logic/terms.h"
#include "stats/groups.h"

namespace lohmm {

/// A model grounded on some sequences: all the logic, done once, and none of the probabilities.
///
/// A sequence of T atoms is a chain of T + 2 steps: out of `start`, one for each atom, and one
/// that finishes the run. The first begins, and the last ends, in a layer of one node.
struct Trellis {
  /// A weight derived from the parameters: the total of those in `range` that are not excluded,
  /// which is how a draw that nothing reads is summed out. With an empty range it is `constant`.
  struct Sum {
    uint32_t selection = 0;  ///< In the layout.
    Groups::Range range;
    std::vector<uint32_t> excluded;  ///< Parameters, ascending.
    double constant = 0;
  };

  /// Its weight is that of `product` times that of the step's factor number `factor`.
  struct Edge {
    uint32_t from;
    uint32_t to;
    uint32_t product;
    uint32_t factor;
  };

  /// A dense step is a matrix of products, with factor i belonging to its source or target i.
  enum class Form : uint8_t { sparse, by_source, by_target };

  /// The edges from one layer of states to the next, for any values in the registers.
  struct Step {
    uint32_t first_edge;
    uint32_t edge_count;
    uint32_t from_layer;
    uint32_t from_count;
    uint32_t to_count;
    uint32_t factor_count;
    uint32_t factor_depth;  ///< The slots in each factor.
    Form form;
  };

  /// A step with values in its registers, which settle the slots of its factors.
  struct BoundStep {
    uint32_t step;
    uint32_t first_factor;
  };

  /// What an edge stands for, kept only where paths are wanted.
  struct Detail {
    static constexpr uint32_t no_transition = UINT32_MAX;

    uint32_t transition;
    /// A compound of the source state, the head, the output or [], and the value of each pending
    /// draw of the source. Its variables are in the state scope: first the pending draws of the
    /// target, then those that the edge sums out.
    Term instance;
    uint32_t summed_out;  ///< A row of `sum_lists`: the sum for each of the latter.
    bool joins_previous;  ///< The edge before it joins the same ground states by another rule.
  };

  std::span<const Edge> edges_of(const Step& step) const {
    return std::span(edges).subspan(step.first_edge, step.edge_count);
  }
  /// The bound steps of a sequence.
  std::span<const uint32_t> chain(size_t sequence) const {
    const size_t begin = chain_starts[sequence];
    return std::span(chains).subspan(begin, chain_starts[sequence + 1] - begin);
  }
  size_t sequence_count() const {
    return chain_starts.size() - 1;
  }

  static constexpr uint32_t either = UINT32_MAX;
  /// The pairs of a product that begins with `either`, flat; empty for any other.
  std::span<const uint32_t> routes_of(uint32_t product) const {
    const auto row = products[product];
    return !row.empty() && row[0] == either ? row.subspan(1) : row.first(0);
  }

  uint32_t parameter_count = 0;
  std::vector<Sum> sums;
  /// Lists of slots to multiply. Slot i is parameter i, or else sum i - parameter_count. A list
  /// that begins with `either` goes on with pairs of earlier products, and weighs the sum of the
  /// pairs' products: each pair is a first transition and the routes that go on from it.
  Interner<uint32_t> products;
  /// Those pairs add up even on a best path, which is then over states alone.
  bool joins_routes = false;
  std::vector<Edge> edges;
  std::vector<Step> steps;
  std::vector<BoundStep> bound_steps;
  /// For each bound step, the first slot of each of its factors, then the second, and so on.
  std::vector<uint32_t> factors;
  std::vector<uint32_t> chains;
  std::vector<size_t> chain_starts{0};

  Interner<uint32_t> states;    ///< The atom, then the type of each pending draw.
  Interner<uint32_t> layers;    ///< States, ascending.
  Interner<uint32_t> bindings;  ///< By bound step: the step, then the value in each register.
  std::vector<Detail> details;  ///< By edge.
  Interner<uint32_t> sum_lists;
  Interner<uint32_t> unlisted;  ///< An open domain, and a value that is drawn but not listed.
};

/// Calls `visit` with each parameter that `sum` adds up.
template <class Visit>
void for_each_addend(const Trellis::Sum& sum, Visit visit) {
  auto excluded = sum.excluded.begin();
  for (uint32_t parameter = sum.range.first; parameter < sum.range.end(); ++parameter) {
    if (excluded != sum.excluded.end() && *excluded == parameter) {
      ++excluded;
    } else {
      visit(parameter);
    }
  }
}

}  // namespace lohmm
