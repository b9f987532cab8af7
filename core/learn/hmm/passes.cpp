#include "learn/hmm/passes.h"

#include <array>
#include <cmath>
#include <numbers>
#include <numeric>
#include <type_traits>

namespace lohmm::learn {
namespace {

constexpr double boost = 0x1p200;
constexpr double log_boost = 200 * std::numbers::ln2;
/// Added to each alpha and beta, so that none sinks to where arithmetic is slow or overflows.
constexpr double least_value = 1e-200;

template <size_t Width>
auto scratch_row(size_t width) {
  if constexpr (Width == 0) {
    return std::vector<double>(width);
  } else {
    return std::array<double, Width>{};
  }
}

/// Calls `visit` with the width as a constant, or with 0 if it is large.
template <class Visit>
void with_width(size_t width, Visit visit) {
  if (width == 2) {
    visit(std::integral_constant<size_t, 2>());
  } else if (width == 4) {
    visit(std::integral_constant<size_t, 4>());
  } else if (width == 6) {
    visit(std::integral_constant<size_t, 6>());
  } else if (width == 8) {
    visit(std::integral_constant<size_t, 8>());
  } else {
    visit(std::integral_constant<size_t, 0>());
  }
}

/// sums += factor x row, two at a time.
inline void add_multiple(double* __restrict sums, double factor, const double* __restrict row,
                         size_t width) {
  for (size_t at = 0; at < width; at += 2) {
    sums[at] += factor * row[at];
    sums[at + 1] += factor * row[at + 1];
  }
}

}  // namespace

HmmPasses::HmmPasses(const Channels& channels, const HmmShape& shape,
                     const std::vector<PrefixTree>& trees)
    : channels_(channels),
      shape_(shape),
      trees_(trees),
      width_((shape.states + 1) / 2 * 2),
      first_(width_),
      moves_(width_ * width_),
      moves_back_(moves_.size()),
      ends_(width_),
      emissions_(channels.outcomes.size() * width_) {}

void HmmPasses::load(std::span<const double> probabilities) {
  const size_t states = shape_.states;
  at_once_ = shape_.end ? probabilities[states] : 1;
  for (size_t state = 0; state < states; ++state) {
    first_[state] = probabilities[state];
    ends_[state] = shape_.end ? probabilities[shape_.move(state, states)] : 1;
    for (size_t to = 0; to < states; ++to) {
      moves_[state * width_ + to] = probabilities[shape_.move(state, to)];
      moves_back_[to * width_ + state] = moves_[state * width_ + to];
    }
    const double* const own = probabilities.data() + shape_.emission(state, 0);
    for (size_t symbol = 0; symbol < channels_.outcomes.size(); ++symbol) {
      double product = 1;
      for (const uint32_t outcome : channels_.outcomes[symbol]) {
        product *= own[outcome];
      }
      emissions_[symbol * width_ + state] = product;
    }
  }
}

/// alpha(node, j) = emission(j, its symbol) x the sum over i of alpha(its parent, i) x move(i, j).
template <size_t Width>
void HmmPasses::forward_nodes(const PrefixTree& tree) {
  const size_t width = Width == 0 ? width_ : Width;
  auto row = scratch_row<Width>(width);
  for (size_t index = 1; index < tree.nodes.size(); ++index) {
    const PrefixTree::Node node = tree.nodes[index];
    std::fill(row.begin(), row.end(), 0.0);
    if (node.parent == 0) {
      add_multiple(row.data(), 1, first_.data(), width);
    } else {
      for (size_t from = 0; from < width; ++from) {
        add_multiple(row.data(), alphas_[node.parent * width + from], &moves_[from * width], width);
      }
    }
    double total = 0;
    for (size_t to = 0; to < width; ++to) {
      row[to] *= emissions_[node.symbol * width + to];
      total += row[to];
    }
    boosts_[index] = boosts_[node.parent];
    double scale = 1;
    for (; total * scale < 1 / boost && scale < boost * boost * boost; scale *= boost) {
      ++boosts_[index];
    }
    for (size_t to = 0; to < width; ++to) {
      alphas_[index * width + to] = row[to] * scale + least_value;
    }
  }
}

/// A node's beta adds up those of its sequences, each times its weight over its likelihood. So
/// alpha x beta is the expected count of a state at the node.
template <size_t Width>
void HmmPasses::backward_nodes(const PrefixTree& tree) {
  const size_t width = Width == 0 ? width_ : Width;
  auto row = scratch_row<Width>(width);
  auto back = scratch_row<Width>(width);
  for (size_t index = tree.nodes.size(); --index > 0;) {
    const PrefixTree::Node node = tree.nodes[index];
    double scale = 1;
    for (uint32_t boosts = boosts_[node.parent]; boosts < boosts_[index]; ++boosts) {
      scale *= boost;
    }
    for (size_t to = 0; to < width; ++to) {
      const double beta = betas_[index * width + to];
      row[to] = beta * scale * emissions_[node.symbol * width + to];
      back[to] = beta * alphas_[index * width + to];
    }
    add_multiple(&symbol_counts_[node.symbol * width], 1, back.data(), width);
    if (node.parent == 0) {
      add_multiple(first_counts_.data(), 1, back.data(), width);
      continue;
    }
    std::fill(back.begin(), back.end(), 0.0);
    for (size_t state = 0; state < width; ++state) {
      add_multiple(back.data(), row[state], &moves_back_[state * width], width);
      add_multiple(&flows_[state * width], alphas_[node.parent * width + state], row.data(), width);
    }
    add_multiple(&betas_[node.parent * width], 1, back.data(), width);
  }
}

void HmmPasses::forward(const PrefixTree& tree) {
  alphas_.resize(tree.nodes.size() * width_);
  boosts_.resize(tree.nodes.size());
  with_width(width_, [&](auto width) { this->forward_nodes<width()>(tree); });
}

void HmmPasses::backward(const PrefixTree& tree, std::span<const double> weights) {
  betas_.assign(alphas_.size(), least_value);
  for (size_t sequence = 0; sequence < tree.leaves.size(); ++sequence) {
    const uint32_t leaf = tree.leaves[sequence];
    if (leaf == 0) {
      at_once_count_ += weights[sequence];
      continue;
    }
    const double share = weights[sequence] / scaled_likelihood(leaf);
    for (size_t state = 0; state < shape_.states; ++state) {
      betas_[leaf * width_ + state] += share * ends_[state];
      end_counts_[state] += share * ends_[state] * alphas_[leaf * width_ + state];
    }
  }
  with_width(width_, [&](auto width) { this->backward_nodes<width()>(tree); });
}

double HmmPasses::scaled_likelihood(uint32_t leaf) const {
  return leaf == 0 ? at_once_
                   : std::inner_product(ends_.begin(), ends_.end(), &alphas_[leaf * width_], 0.0);
}

double HmmPasses::loglik_at(uint32_t leaf) const {
  return std::log(scaled_likelihood(leaf)) - log_boost * boosts_[leaf];
}

std::vector<double> HmmPasses::logliks(std::span<const double> probabilities) {
  load(probabilities);
  std::vector<double> each;
  for (const PrefixTree& tree : trees_) {
    forward(tree);
    for (const uint32_t leaf : tree.leaves) {
      each.push_back(loglik_at(leaf));
    }
  }
  return each;
}

void HmmPasses::add_counts(std::span<double> counts) const {
  const size_t states = shape_.states;
  for (size_t state = 0; state < states; ++state) {
    counts[state] += first_counts_[state];
    for (size_t to = 0; to < states; ++to) {
      counts[shape_.move(state, to)] += flows_[state * width_ + to] * moves_[state * width_ + to];
    }
    for (size_t symbol = 0; symbol < channels_.outcomes.size(); ++symbol) {
      for (const uint32_t outcome : channels_.outcomes[symbol]) {
        counts[shape_.emission(state, outcome)] += symbol_counts_[symbol * width_ + state];
      }
    }
    if (shape_.end) {
      counts[shape_.move(state, states)] += end_counts_[state];
    }
  }
  if (shape_.end) {
    counts[states] += at_once_count_;
  }
}

double HmmPasses::expect(std::span<const double> probabilities, std::span<const double> weights,
                         std::span<double> counts) {
  load(probabilities);
  first_counts_.assign(width_, 0);
  flows_.assign(moves_.size(), 0);
  end_counts_.assign(width_, 0);
  at_once_count_ = 0;
  symbol_counts_.assign(emissions_.size(), 0);
  double loglik = 0;
  for (const PrefixTree& tree : trees_) {
    forward(tree);
    backward(tree, weights);
    for (size_t sequence = 0; sequence < tree.leaves.size(); ++sequence) {
      loglik += weights[sequence] * loglik_at(tree.leaves[sequence]);
    }
    weights = weights.subspan(tree.leaves.size());
  }
  add_counts(counts);
  return loglik;
}

}  // namespace lohmm::learn
