#include "lohmm/infer/viterbi.h"

#include <cmath>
#include <new>

namespace lohmm {

Viterbi::Viterbi(Paths& paths, std::span<const double> probabilities)
    : paths_(paths),
      trellis_(paths.trellis()),
      weights_(trellis_, probabilities, Unread::max),
      blocks_(trellis_.steps.size()) {
  for (const double weight : weights_.slots) {
    log_slots_.push_back(std::log(weight));
  }
  for (const double weight : weights_.products) {
    log_products_.push_back(std::log(weight));
  }
  for (const Trellis::Sum& sum : trellis_.sums) {
    const auto parameter = likeliest_addend(sum, probabilities);
    likeliest_.push_back(parameter ? paths.value_of(*parameter) : paths.unknown());
  }
}

/// Calls `visit` with each edge and those that join it.
template <class Visit>
void Viterbi::for_each_choice(const Trellis::Step& step, Visit visit) const {
  const uint32_t end = step.first_edge + step.edge_count;
  for (uint32_t first = step.first_edge, last = first; first < end; first = ++last) {
    while (last + 1 < end && trellis_.details[last + 1].joins_previous) {
      ++last;
    }
    visit(first, std::span(trellis_.edges).subspan(first, last - first + 1));
  }
}

const Viterbi::Block& Viterbi::block_of(uint32_t step) {
  Block& block = blocks_[step];
  if (!block.edges.empty()) {
    return block;
  }
  const Trellis::Step& shape = trellis_.steps[step];
  block.log_weights.assign(shape.from_count, shape.to_count, -HUGE_VAL);
  block.edges.resize(block.log_weights.index(shape.from_count, shape.to_count - 1));
  for_each_choice(shape, [&](uint32_t first, std::span<const Trellis::Edge> edges) {
    double weight = 0;
    for (const Trellis::Edge& edge : edges) {
      weight += weights_.products[edge.product];
    }
    const size_t index = block.log_weights.index(edges.front().from, edges.front().to);
    if (std::log(weight) > block.log_weights.cells.data()[index]) {
      block.log_weights.cells.data()[index] = std::log(weight);
      block.edges[index] = first;
    }
  });
  return block;
}

void Viterbi::load_factors(Trellis::BoundStep bound) {
  const Trellis::Step& step = trellis_.steps[bound.step];
  const uint32_t* slot = trellis_.factors.data() + bound.first_factor;
  log_factors_.assign(step.factor_count, 0.0);
  for (uint32_t draw = 0; draw < step.factor_depth; ++draw) {
    for (double& factor : log_factors_) {
      factor += log_slots_[*slot++];
    }
  }
}

void Viterbi::relax_sparse(Trellis::BoundStep bound, Row row) {
  const double* before = best_.data() + row.from;
  double* after = best_.data() + row.to;
  for_each_choice(trellis_.steps[bound.step],
                  [&](uint32_t first, std::span<const Trellis::Edge> edges) {
                    const Trellis::Edge& edge = edges.front();
                    double log_weight = log_products_[edge.product] + log_factors_[edge.factor];
                    if (edges.size() > 1) {
                      double weight = 0;
                      for (const Trellis::Edge& joined : edges) {
                        weight += weights_.edge(trellis_, bound, joined);
                      }
                      log_weight = std::log(weight);
                    }
                    if (before[edge.from] + log_weight > after[edge.to]) {
                      after[edge.to] = before[edge.from] + log_weight;
                      best_edges_[row.to + edge.to] = first;
                    }
                  });
}

void Viterbi::relax_dense(Trellis::BoundStep bound, Row row) {
  const bool by_source = trellis_.steps[bound.step].form == Trellis::Form::by_source;
  const auto add_factors = [&](double* values) {
    for (size_t node = 0; node < log_factors_.size(); ++node) {
      values[node] += log_factors_[node];
    }
  };
  if (by_source) {
    add_factors(best_.data() + row.from);
  }
  kernels().best(block_of(bound.step).log_weights, {&row, 1}, best_.data());
  if (!by_source) {
    add_factors(best_.data() + row.to);
  }
}

/// A dense step keeps no choices, since only one of them is ever wanted.
uint32_t Viterbi::best_edge_into(uint32_t node, uint32_t step, Row row) {
  if (trellis_.steps[step].form == Trellis::Form::sparse) {
    return best_edges_[row.to + node];
  }
  const Block& block = block_of(step);
  const double* before = best_.data() + row.from;
  size_t chosen = 0;
  double highest = -HUGE_VAL;
  for (size_t from = 0; from < block.log_weights.rows(); ++from) {
    const double value = before[from] + block.log_weights(from, node);
    chosen = value > highest ? from : chosen;
    highest = std::max(value, highest);
  }
  return block.edges[block.log_weights.index(chosen, node)];
}

std::vector<size_t> Viterbi::best_route(uint32_t edge) const {
  std::vector<size_t> route;
  std::vector<uint32_t> waiting{trellis_.edges[edge].product};
  while (!waiting.empty()) {
    const auto slots = trellis_.products[waiting.back()];
    const auto pairs = trellis_.routes_of(waiting.back());
    waiting.pop_back();
    if (pairs.empty()) {
      // Slots ascend, and a layout has the transitions before all else.
      if (const auto transition = slots.empty() ? std::nullopt : paths_.transition_of(slots[0])) {
        route.push_back(*transition);
      }
      continue;
    }
    const auto weight = [&](size_t at) {
      return weights_.products[pairs[at]] * weights_.products[pairs[at + 1]];
    };
    size_t best = 0;
    for (size_t at = 2; at < pairs.size(); at += 2) {
      best = weight(at) > weight(best) ? at : best;
    }
    waiting.insert(waiting.end(), {pairs[best + 1], pairs[best]});
  }
  return route;
}

BestPath Viterbi::trace_back(std::span<const uint32_t> chain) {
  BestPath path;
  path.logprob = best_.data()[rows_.back().to];
  uint32_t node = 0;
  Term draws = known::nil;
  std::vector<Term> summed_out;
  for (size_t position = chain.size(); position-- > 0;) {
    const uint32_t edge =
        best_edge_into(node, trellis_.bound_steps[chain[position]].step, rows_[position]);
    const Trellis::Detail& detail = trellis_.details[edge];
    summed_out.clear();
    for (const uint32_t sum : trellis_.sum_lists[detail.summed_out]) {
      summed_out.push_back(likeliest_[sum]);
    }
    const GroundMove move = paths_.fill(chain[position], edge, draws, summed_out);
    const bool emits = position > 0 && position + 1 < chain.size();
    if (emits) {
      path.atoms.push_back(move.output);
    }
    if (emits || move.head != known::end) {
      path.states.push_back(move.head);
    }
    if (emits || detail.transition != Trellis::Detail::no_transition) {
      path.transitions.push_back(best_route(edge));
    }
    draws = move.source_draws;
    node = trellis_.edges[edge].from;
  }
  std::reverse(path.states.begin(), path.states.end());
  std::reverse(path.atoms.begin(), path.atoms.end());
  std::reverse(path.transitions.begin(), path.transitions.end());
  return path;
}

std::optional<BestPath> Viterbi::decode(size_t sequence) {
  const auto chain = trellis_.chain(sequence);
  rows_.clear();
  uint64_t cells = 8;
  for (const uint32_t bound : chain) {
    rows_.push_back({rows_.empty() ? 0 : rows_.back().to, static_cast<uint32_t>(cells), 0, 0});
    cells += padded(std::max(trellis_.steps[trellis_.bound_steps[bound].step].to_count, 1U));
  }
  if (cells > UINT32_MAX) {
    throw std::bad_alloc();
  }
  best_.assign(static_cast<size_t>(cells), -HUGE_VAL);
  best_.data()[0] = 0;
  best_edges_.resize(static_cast<size_t>(cells));
  for (size_t position = 0; position < chain.size(); ++position) {
    const Trellis::BoundStep bound = trellis_.bound_steps[chain[position]];
    load_factors(bound);
    if (trellis_.steps[bound.step].form == Trellis::Form::sparse) {
      relax_sparse(bound, rows_[position]);
    } else {
      relax_dense(bound, rows_[position]);
    }
  }
  if (best_.data()[rows_.back().to] == -HUGE_VAL) {
    return std::nullopt;
  }
  return trace_back(chain);
}

}  // namespace lohmm
