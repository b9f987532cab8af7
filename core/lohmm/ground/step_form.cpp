#include "lohmm/ground/step_form.h"

#include <optional>

namespace lohmm {
namespace {

using Field = uint32_t Trellis::Edge::*;

/// Replaces one field of each edge by its place among `values`, which ascend.
void rank(std::span<Trellis::Edge> edges, Field field, const std::vector<uint32_t>& values) {
  for (Trellis::Edge& edge : edges) {
    const auto found = std::lower_bound(values.begin(), values.end(), edge.*field);
    edge.*field = static_cast<uint32_t>(found - values.begin());
  }
}

/// If the edges at each node all have one factor, numbers the factors by node and returns them.
std::optional<std::vector<uint32_t>> factors_by(std::span<Trellis::Edge> edges, Field node,
                                                size_t nodes) {
  std::vector<uint32_t> factors(nodes, edges.front().factor);
  for (const Trellis::Edge& edge : edges) {
    factors[edge.*node] = edge.factor;
  }
  const auto differs = [&](const Trellis::Edge& edge) {
    return factors[edge.*node] != edge.factor;
  };
  if (std::any_of(edges.begin(), edges.end(), differs)) {
    return std::nullopt;
  }
  for (Trellis::Edge& edge : edges) {
    edge.factor = edge.*node;
  }
  return factors;
}

/// An entry of a matrix costs a small part of what an edge does, but a matrix has to be filled
/// at each update.
bool is_dense(size_t edges, size_t from_count, size_t to_count) {
  constexpr size_t fewest_nodes = 3;
  constexpr uint64_t most_entries_an_edge = 6;
  return std::min(from_count, to_count) >= fewest_nodes && edges >= from_count + to_count &&
         uint64_t{from_count} * to_count <= most_entries_an_edge * edges;
}

}  // namespace

StepForm::StepForm(std::span<Trellis::Edge> edges, uint32_t from_count, std::vector<uint32_t> layer)
    : targets(std::move(layer)) {
  rank(edges, &Trellis::Edge::to, targets);
  if (is_dense(edges.size(), from_count, targets.size())) {
    if (auto by_target = factors_by(edges, &Trellis::Edge::to, targets.size())) {
      factors = std::move(*by_target);
      form = Trellis::Form::by_target;
      return;
    }
    if (auto by_source = factors_by(edges, &Trellis::Edge::from, from_count)) {
      factors = std::move(*by_source);
      form = Trellis::Form::by_source;
      return;
    }
  }
  for (const Trellis::Edge& edge : edges) {
    factors.push_back(edge.factor);
  }
  std::sort(factors.begin(), factors.end());
  factors.erase(std::unique(factors.begin(), factors.end()), factors.end());
  rank(edges, &Trellis::Edge::factor, factors);
}

}  // namespace lohmm
