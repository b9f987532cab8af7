#include "lohmm/infer/sweep.h"

#include <cmath>
#include <cstring>
#include <numbers>
#include <utility>

#include "lohmm/infer/lattice.h"

namespace lohmm {
namespace {

// Underflow loses at most 1e-308 of a forward value. That is nothing beside a value above `tiny`,
// and nothing in the likelihood if the state's backward value is below 1 / `tiny`.
constexpr double tiny = 1e-250;
// A layer is rescaled when its largest value leaves this range. A power of 2 rounds nothing.
constexpr double lowest_peak = 0x1p-128;
constexpr double highest_peak = 0x1p32;

/// Calls `loop` with `count`, as a constant where that lets a short loop be unrolled.
template <class Loop>
void with_count(size_t count, Loop loop) {
  switch (count) {
    case 1:
      return loop(std::integral_constant<size_t, 1>());
    case 4:
      return loop(std::integral_constant<size_t, 4>());
    case 8:
      return loop(std::integral_constant<size_t, 8>());
    default:
      return loop(count);
  }
}

double least_positive(std::span<const double> values) {
  double least = 1;
  for (const double value : values) {
    least = std::min(value > 0 ? value : 1, least);
  }
  return least;
}

/// The least and the largest value. Doubles from 0 up are ordered as their bits are, and taking 1
/// from those puts 0 last without a branch.
template <class Count>
std::pair<double, double> range_of(const double* values, Count count, bool skips_zeros) {
  const uint64_t shift = skips_zeros ? 1 : 0;
  uint64_t least = UINT64_MAX;
  uint64_t peak = 0;
  for (size_t node = 0; node < count; ++node) {
    uint64_t bits = 0;
    std::memcpy(&bits, values + node, sizeof bits);
    least = std::min(bits - shift, least);
    peak = std::max(bits, peak);
  }
  least = std::min(least + shift, peak);
  std::pair<double, double> range;
  std::memcpy(&range.first, &least, sizeof least);
  std::memcpy(&range.second, &peak, sizeof peak);
  return range;
}

void multiply(double* values, size_t count, double factor) {
  for (size_t node = 0; node < count; ++node) {
    values[node] *= factor;
  }
}

}  // namespace

SweepWeights::SweepWeights(const Trellis& trellis, const Schedule& schedule,
                           std::span<const double> probabilities)
    : Weights(trellis, probabilities),
      forward(schedule.dense_steps.size()),
      backward(forward.size()) {
  for (size_t dense = 0; dense < forward.size(); ++dense) {
    const Trellis::Step& step = trellis.steps[schedule.dense_steps[dense]];
    forward[dense].assign(step.from_count, step.to_count, 0);
    backward[dense].assign(step.to_count, step.from_count, 0);
    for (const Trellis::Edge& edge : trellis.edges_of(step)) {
      forward[dense](edge.from, edge.to) += products[edge.product];
      backward[dense](edge.to, edge.from) += products[edge.product];
    }
  }
  uint32_t depth = 0;
  for (const Trellis::Step& step : trellis.steps) {
    depth = std::max(depth, step.factor_depth);
  }
  constexpr double harmless = 1e-40;  // times `tiny`, it is still a normal double
  zeros_are_exact = least_positive(products) * std::pow(least_positive(slots), depth) > harmless;
}

Sweep::Sweep(const Trellis& trellis, const Schedule& schedule)
    : trellis_(trellis), schedule_(schedule), gathered_(schedule.dense_steps.size()) {
  size_t most_factors = 0;
  for (const Trellis::Step& step : trellis.steps) {
    most_factors = std::max<size_t>(most_factors, step.factor_count);
  }
  factors_.resize(most_factors);
  factor_counts_.resize(most_factors);
}

std::vector<double> Sweep::run(const SweepWeights& weights, const Schedule::Group& group,
                               Tally* tally) {
  weights_ = &weights;
  tally_ = tally;
  forward(group);
  if (std::any_of(lanes_.begin(), lanes_.end(),
                  [](Lane lane) { return lane.saw_tiny && !lane.is_lost; })) {
    backward<false>(group);
  }
  if (tally != nullptr) {
    backward<true>(group);
  }
  std::vector<double> logliks(lanes_.size());
  Lattice lattice(trellis_, weights);
  for (size_t index = 0; index < lanes_.size(); ++index) {
    const Schedule::Lane& lane = group.lanes[index];
    if (!lanes_[index].is_lost) {
      logliks[index] = std::log(alphas_.data()[lane.last_cell]) +
                       std::numbers::ln2 * static_cast<double>(lanes_[index].exponent);
      continue;
    }
    logliks[index] = lattice.forward(trellis_.chain(lane.sequence));
    if (tally != nullptr && logliks[index] > -HUGE_VAL) {
      lattice.backward(lane.copies, *tally);
    }
  }
  return logliks;
}

/// Multiplies each node's value by its factor.
void Sweep::weigh(const Trellis::Step& step, std::span<const Row> rows, double* cells,
                  uint32_t Row::*source, uint32_t Row::*target) const {
  const double* slots = weights_->slots.data();
  with_count(step.factor_count, [&, depth = step.factor_depth](auto nodes) {
    for (const Row& row : rows) {
      const uint32_t* slot = trellis_.factors.data() + row.first_factor;
      const double* values = cells + row.*source;
      double* weighed = cells + row.*target;
      for (uint32_t draw = 0; draw < depth; ++draw, slot += nodes, values = weighed) {
        for (size_t node = 0; node < nodes; ++node) {
          weighed[node] = values[node] * slots[slot[node]];
        }
      }
    }
  });
}

void Sweep::load_factors(const Trellis::Step& step, const Row& row) {
  const double* slots = weights_->slots.data();
  const uint32_t* slot = trellis_.factors.data() + row.first_factor;
  for (size_t factor = 0; factor < step.factor_count; ++factor) {
    double weight = 1;
    for (size_t draw = 0; draw < step.factor_depth; ++draw) {
      weight *= slots[slot[draw * step.factor_count + factor]];
    }
    factors_[factor] = weight;
  }
}

void Sweep::forward(const Schedule::Group& group) {
  lanes_.assign(group.lanes.size(), {});
  alphas_.assign(group.cell_count, 0);
  scales_.assign(group.rows.size(), 1);
  double* alphas = alphas_.data();
  std::fill_n(alphas, lanes_.size(), 1.0);
  size_t first = 0;
  for (const Schedule::Run& run : group.runs) {
    const Trellis::Step& step = trellis_.steps[run.step];
    const auto rows = std::span(group.rows).subspan(first, run.row_count);
    if (run.work == Schedule::Work::edges) {
      forward_edges(step, rows);
    } else if (run.work == Schedule::Work::multiply) {
      kernels_.forward(weights_->forward[schedule_.dense_index[run.step]], rows, alphas);
    }
    if (run.work == Schedule::Work::weigh) {
      weigh(step, rows, alphas, &Row::from, &Row::to);
    } else {
      if (step.form == Trellis::Form::by_target) {
        weigh(step, rows, alphas, &Row::to, &Row::to);
      }
      rescale(rows, step.to_count, &scales_[first]);
    }
    first += run.row_count;
  }
}

void Sweep::forward_edges(const Trellis::Step& step, std::span<const Row> rows) {
  const double* products = weights_->products.data();
  const auto edges = trellis_.edges_of(step);
  for (const Row& row : rows) {
    const double* before = alphas_.data() + row.from;
    double* after = alphas_.data() + row.to;
    if (step.factor_depth == 0) {
      for (const Trellis::Edge edge : edges) {
        after[edge.to] += before[edge.from] * products[edge.product];
      }
      continue;
    }
    load_factors(step, row);
    for (const Trellis::Edge& edge : edges) {
      after[edge.to] += before[edge.from] * (products[edge.product] * factors_[edge.factor]);
    }
  }
}

void Sweep::rescale(std::span<const Row> rows, size_t count, double* scales) {
  double* alphas = alphas_.data();
  with_count(count, [&](auto nodes) {
    for (size_t index = 0; index < rows.size(); ++index) {
      double* values = alphas + rows[index].to;
      const auto [least, peak] = range_of(values, nodes, weights_->zeros_are_exact);
      if (least < tiny || peak < lowest_peak || peak > highest_peak) {
        scales[index] = scale_for(least, peak, lanes_[rows[index].lane]);
        multiply(values, nodes, scales[index]);
      }
    }
  });
}

double Sweep::scale_for(double least, double peak, Lane& lane) {
  lane.saw_tiny |= least < tiny;
  lane.is_lost |= peak < tiny;
  const int exponent = peak < tiny ? 0 : std::ilogb(peak);
  lane.exponent += exponent;
  return std::ldexp(1.0, -exponent);
}

/// Without counts, it only finds the lanes whose backward values are too large to trust.
template <bool with_counts>
void Sweep::backward(const Schedule::Group& group) {
  betas_.assign(group.cell_count, 0);
  double* betas = betas_.data();
  for (size_t index = 0; index < lanes_.size(); ++index) {
    const Schedule::Lane& lane = group.lanes[index];
    const double copies = with_counts ? lane.copies : 1;
    betas[lane.last_cell] = lanes_[index].is_lost ? 0 : copies / alphas_.data()[lane.last_cell];
  }
  size_t first = group.rows.size();
  for (auto run = group.runs.rbegin(); run != group.runs.rend(); ++run) {
    first -= run->row_count;
    const Trellis::Step& step = trellis_.steps[run->step];
    const auto rows = std::span(group.rows).subspan(first, run->row_count);
    const bool by_target = step.form == Trellis::Form::by_target;
    if (with_counts && (run->work == Schedule::Work::weigh || by_target)) {
      count_factors(step, rows);
    }
    if (run->work == Schedule::Work::weigh) {
      weigh(step, rows, betas, &Row::to, &Row::from);
      continue;
    }
    unscale<with_counts>(rows, step.to_count, &scales_[first]);
    if (by_target) {
      weigh(step, rows, betas, &Row::to, &Row::to);
    }
    if (run->work == Schedule::Work::edges && with_counts && step.factor_depth == 0) {
      backward_plain(step, rows);
    } else if (run->work == Schedule::Work::edges) {
      backward_edges<with_counts>(step, rows);
    } else {
      const uint32_t dense = schedule_.dense_index[run->step];
      kernels_.backward(weights_->backward[dense], rows, betas);
      if constexpr (with_counts) {
        gather(dense, rows);
      }
    }
  }
  for (const uint32_t dense : used_) {
    multiply_waiting(gathered_[dense]);
  }
}

template <bool with_counts>
void Sweep::unscale(std::span<const Row> rows, size_t nodes, const double* scales) {
  for (size_t index = 0; index < rows.size(); ++index) {
    double* values = betas_.data() + rows[index].to;
    if (scales[index] != 1) {
      multiply(values, nodes, scales[index]);
    }
    if constexpr (!with_counts) {
      lanes_[rows[index].lane].is_lost |=
          std::any_of(values, values + nodes, [](double beta) { return !(beta <= 1 / tiny); });
    }
  }
}

/// A node's factor was drawn whenever the run was in that node.
void Sweep::count_factors(const Trellis::Step& step, std::span<const Row> rows) {
  const double* alphas = alphas_.data();
  const double* betas = betas_.data();
  double* counts = tally_->slots.data();
  with_count(step.factor_count, [&, depth = step.factor_depth](auto nodes) {
    for (const Row& row : rows) {
      const uint32_t* slot = trellis_.factors.data() + row.first_factor;
      for (uint32_t draw = 0; draw < depth; ++draw, slot += nodes) {
        for (size_t node = 0; node < nodes; ++node) {
          counts[slot[node]] += (alphas + row.to)[node] * (betas + row.to)[node];
        }
      }
    }
  });
}

template <bool with_counts>
void Sweep::backward_edges(const Trellis::Step& step, std::span<const Row> rows) {
  const double* products = weights_->products.data();
  const auto edges = trellis_.edges_of(step);
  for (const Row& row : rows) {
    load_factors(step, row);
    const double* alpha = alphas_.data() + row.from;
    const double* later = betas_.data() + row.to;
    double* beta = betas_.data() + row.from;
    for (const Trellis::Edge& edge : edges) {
      const double onward = products[edge.product] * factors_[edge.factor] * later[edge.to];
      beta[edge.from] += onward;
      if constexpr (with_counts) {
        // Equation 4 of the LOHMM paper: the posterior of taking this edge here.
        const double taken = alpha[edge.from] * onward;
        tally_->products[edge.product] += taken;
        factor_counts_[edge.factor] += taken;
      }
    }
    const uint32_t* slot = trellis_.factors.data() + row.first_factor;
    for (size_t factor = 0; with_counts && factor < step.factor_count; ++factor) {
      for (size_t draw = 0; draw < step.factor_depth; ++draw) {
        tally_->slots[slot[draw * step.factor_count + factor]] += factor_counts_[factor];
      }
      factor_counts_[factor] = 0;
    }
  }
}

/// With counts, for a step that has no factors.
void Sweep::backward_plain(const Trellis::Step& step, std::span<const Row> rows) {
  const double* products = weights_->products.data();
  double* counts = tally_->products.data();
  const auto edges = trellis_.edges_of(step);
  for (const Row& row : rows) {
    const double* alpha = alphas_.data() + row.from;
    const double* later = betas_.data() + row.to;
    double* beta = betas_.data() + row.from;
    for (const Trellis::Edge edge : edges) {
      const double onward = products[edge.product] * later[edge.to];
      beta[edge.from] += onward;
      counts[edge.product] += alpha[edge.from] * onward;
    }
  }
}

void Sweep::gather(uint32_t dense, std::span<const Row> rows) {
  // Enough to pay for reading and writing the sums, and few enough to be in the cache still.
  constexpr size_t worth_multiplying = 32;
  Gathered& gathered = gathered_[dense];
  if (!std::exchange(gathered.is_used, true)) {
    gathered.sums.assign(weights_->forward[dense].rows(), weights_->forward[dense].columns(), 0);
    used_.push_back(dense);
  }
  gathered.waiting.insert(gathered.waiting.end(), rows.begin(), rows.end());
  if (gathered.waiting.size() >= worth_multiplying) {
    multiply_waiting(gathered);
  }
}

void Sweep::multiply_waiting(Gathered& gathered) {
  if (!gathered.waiting.empty()) {
    kernels_.outer(alphas_.data(), betas_.data(), gathered.waiting, gathered.sums);
    gathered.waiting.clear();
  }
}

void Sweep::settle(const Weights& weights, Tally& tally) {
  for (const uint32_t dense : used_) {
    const Matrix& sums = gathered_[dense].sums;
    for (const Trellis::Edge& edge :
         trellis_.edges_of(trellis_.steps[schedule_.dense_steps[dense]])) {
      tally.products[edge.product] += sums(edge.from, edge.to) * weights.products[edge.product];
    }
    gathered_[dense].is_used = false;
  }
  used_.clear();
}

}  // namespace lohmm
