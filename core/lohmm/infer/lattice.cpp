#include "lohmm/infer/lattice.h"

namespace lohmm {

LogNumber Lattice::weight_of(Trellis::BoundStep bound, const Trellis::Edge& edge) const {
  return LogNumber(weights_.products[edge.product]) *
         LogNumber(weights_.factor(trellis_, bound, edge.factor));
}

double Lattice::forward(std::span<const uint32_t> chain) {
  chain_ = chain;
  starts_.assign({0, 1});
  for (const uint32_t bound : chain) {
    starts_.push_back(starts_.back() + trellis_.steps[trellis_.bound_steps[bound].step].to_count);
  }
  alphas_.assign(starts_.back(), LogNumber(0));
  alphas_[0] = LogNumber(1);
  scales_.clear();
  double loglik = 0;
  for (size_t position = 0; position < chain.size(); ++position) {
    const Trellis::BoundStep bound = trellis_.bound_steps[chain[position]];
    const Trellis::Step& step = trellis_.steps[bound.step];
    const auto before = forward_values(position);
    const auto after = std::span(alphas_).subspan(starts_[position + 1], step.to_count);
    for (const Trellis::Edge& edge : trellis_.edges_of(step)) {
      after[edge.to] += before[edge.from] * weight_of(bound, edge);
    }
    LogNumber total(0);
    for (const LogNumber alpha : after) {
      total += alpha;
    }
    if (is_zero(total)) {
      return -HUGE_VAL;
    }
    for (LogNumber& alpha : after) {
      alpha = alpha / total;
    }
    scales_.push_back(total);
    loglik += log(total);
  }
  return loglik;
}

void Lattice::backward(double copies, Tally& tally) const {
  std::vector<LogNumber> later{LogNumber(copies)};
  std::vector<LogNumber> beta;
  for (size_t position = chain_.size(); position-- > 0;) {
    const Trellis::BoundStep bound = trellis_.bound_steps[chain_[position]];
    const Trellis::Step& step = trellis_.steps[bound.step];
    const auto alpha = forward_values(position);
    beta.assign(step.from_count, LogNumber(0));
    for (const Trellis::Edge& edge : trellis_.edges_of(step)) {
      const LogNumber onward = weight_of(bound, edge) * later[edge.to] / scales_[position];
      beta[edge.from] += onward;
      // Equation 4 of the LOHMM paper: the posterior of taking this edge here.
      const auto taken = static_cast<double>(alpha[edge.from] * onward);
      tally.products[edge.product] += taken;
      for (uint32_t draw = 0; draw < step.factor_depth; ++draw) {
        tally
            .slots[trellis_.factors[bound.first_factor + draw * step.factor_count + edge.factor]] +=
            taken;
      }
    }
    std::swap(beta, later);
  }
}

/// Each node's probability flows back along the edges into it, in proportion to their forward flow.
std::vector<std::vector<double>> Lattice::posteriors() const {
  std::vector<std::vector<double>> layers(chain_.size() + 1, {1});
  for (size_t position = chain_.size(); position-- > 0;) {
    const Trellis::BoundStep bound = trellis_.bound_steps[chain_[position]];
    const Trellis::Step& step = trellis_.steps[bound.step];
    const auto before = forward_values(position);
    const auto after = forward_values(position + 1);
    layers[position].assign(step.from_count, 0);
    for (const Trellis::Edge& edge : trellis_.edges_of(step)) {
      if (const double later = layers[position + 1][edge.to]; later > 0) {
        const LogNumber flow = before[edge.from] * weight_of(bound, edge) / scales_[position];
        layers[position][edge.from] += later * static_cast<double>(flow / after[edge.to]);
      }
    }
  }
  return layers;
}

}  // namespace lohmm
