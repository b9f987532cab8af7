#include "learn/hidden/survey.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "learn/hidden/beam.h"
#include "learn/hidden/slices.h"

namespace lohmm::learn {
namespace {

/// The backward pass over all states, also those where the run is not.
class Surveyor {
 public:
  Surveyor(const Automaton& automaton, const Chances& chances)
      : automaton_(automaton),
        chances_(chances),
        states_(automaton.state_count()),
        beam_(chances, 1e-4F),
        later_(states_),
        now_(states_),
        alphas_(states_),
        ratios_(states_ * states_, 1),
        factors_(states_) {
    constexpr size_t most_slopes = 1'000'000;
    sums_.merge_losses.resize(states_ * states_);
    sums_.visits.resize(states_);
    if (automaton.floor.size() * states_ * states_ <= most_slopes) {
      sums_.slopes.resize(automaton.floor.size() * states_ * states_);
      sums_.curvatures = sums_.slopes;
    }
    for (const double visits : automaton.visits()) {
      weights_.push_back(static_cast<float>(visits) + 1);
    }
  }

  void add(std::span<const uint32_t> string, float copies) {
    beam_.forward(string);
    std::fill(later_.begin(), later_.end(), 1.0F);
    for (size_t position = string.size(); position-- > 0;) {
      step_back(string[position], beam_.scale(position));
      for (const Beam::Live one : beam_.live(position)) {
        alphas_[one.state] = one.alpha;
      }
      for (const Beam::Live one : beam_.live(position)) {
        sums_.visits[one.state] += copies * one.alpha * now_[one.state];
        if (one.alpha > notable && !sums_.slopes.empty()) {
          add_slopes(string[position], one.state, one.alpha * beam_.scale(position), copies);
        }
        if (one.alpha > notable) {
          add_losses(one.state, copies);
        }
      }
      for (const Beam::Live one : beam_.live(position)) {
        alphas_[one.state] = 0;
      }
      std::swap(now_, later_);
    }
  }

  Survey finish() {
    for (uint32_t state = 0; state < states_; ++state) {
      settle(state);
    }
    sums_.work += beam_.work;
    return std::move(sums_);
  }

 private:
  static constexpr float notable = 0.02F;

  void step_back(uint32_t symbol, float scale) {
    const uint32_t* starts = chances_.starts_for(symbol);
    std::fill(now_.begin(), now_.end(), 0.0F);
    for (uint32_t edge = starts[0]; edge < starts[states_]; ++edge) {
      now_[automaton_.edges[edge].from] +=
          chances_.arrows[edge].probability * later_[chances_.arrows[edge].to];
    }
    const float from_usual =
        now_[Automaton::usual] + chances_.to_floor(symbol) * later_[Automaton::usual];
    // A state that the run is not in may fit the rest far better, but that must not overflow.
    constexpr float highest = 1e4F;
    for (size_t state = 0; state < states_; ++state) {
      now_[state] =
          std::min((now_[state] + chances_.backoffs[state] * from_usual) * scale, highest);
    }
    now_[Automaton::usual] = std::min(from_usual * scale, highest);
    sums_.work += static_cast<double>(3 * (starts[states_] - starts[0]) + states_);
  }

  void add_slopes(uint32_t symbol, uint32_t state, float scaled_alpha, float copies) {
    constexpr float steepest = 1e4F;
    const size_t row = (symbol * states_ + state) * states_;
    float* slopes = sums_.slopes.data() + row;
    float* curvatures = sums_.curvatures.data() + row;
    const float* later = later_.data();
    for (size_t to = 0; to < states_; ++to) {
      const float slope = std::min(scaled_alpha * later[to], steepest);
      slopes[to] += copies * slope;
      curvatures[to] += copies * slope * slope;
    }
  }

  /// If states i and j were one here, with weights w, the likelihood would be multiplied by
  /// 1 + (alpha_i w_j - alpha_j w_i) (beta_j - beta_i) / (w_i + w_j).
  void add_losses(uint32_t state, float copies) {
    const float alpha = alphas_[state];
    const float beta = now_[state];
    const float weight = weights_[state];
    constexpr float lowest = 1e-4F;
    const auto ratio_with = [&](size_t other) {
      const float change = (alpha * weights_[other] - alphas_[other] * weight) *
                           (now_[other] - beta) / (weight + weights_[other]);
      // Where both are notable, the pair is met twice.
      const float once = alphas_[other] > notable && other < state ? 0.0F : 1.0F;
      return std::max(1 + once * change, lowest);
    };
    double* ratios = ratios_.data() + state * states_;
    sums_.work += static_cast<double>(2 * states_);
    if (copies > 4) {
      for (size_t other = 0; other < states_; ++other) {
        sums_.merge_losses[state * states_ + other] -= copies * std::log(ratio_with(other));
      }
      return;
    }
    constexpr uint32_t most_factors = 60;
    for (uint32_t copy = 0; copy < static_cast<uint32_t>(copies); ++copy) {
      for (size_t other = 0; other < states_; ++other) {
        ratios[other] *= ratio_with(other);
      }
      if (++factors_[state] == most_factors) {
        settle(state);
      }
    }
  }

  /// Ratios are multiplied for as long as a double holds them, to save logarithms.
  void settle(uint32_t state) {
    for (size_t at = state * states_; at < (state + 1) * states_; ++at) {
      sums_.merge_losses[at] -= std::log(std::exchange(ratios_[at], 1));
    }
    factors_[state] = 0;
  }

  const Automaton& automaton_;
  const Chances& chances_;
  size_t states_;
  Beam beam_;
  Survey sums_;
  std::vector<float> later_;
  std::vector<float> now_;
  std::vector<float> alphas_;
  std::vector<float> weights_;
  std::vector<double> ratios_;
  std::vector<uint32_t> factors_;  // by state: how many its ratios have
};

}  // namespace

Survey survey(const Automaton& automaton, const Strings& strings, size_t threads) {
  const Chances chances(automaton);
  auto parts = in_slices<Survey>(strings, 4, threads, [&](uint32_t first, uint32_t stride) {
    Surveyor surveyor(automaton, chances);
    for (uint32_t id = first; id < strings.distinct.size(); id += stride) {
      surveyor.add(strings.distinct[id], strings.copies[id]);
    }
    return surveyor.finish();
  });
  Survey& all = parts.front();
  for (const Survey& part : std::span(parts).subspan(1)) {
    all.work += part.work;
    add_up(all.merge_losses, part.merge_losses);
    add_up(all.slopes, part.slopes);
    add_up(all.curvatures, part.curvatures);
    add_up(all.visits, part.visits);
  }
  const size_t states = automaton.state_count();
  for (size_t low = 0; low < states; ++low) {
    for (size_t high = low + 1; high < states; ++high) {
      all.merge_losses[low * states + high] += all.merge_losses[high * states + low];
    }
  }
  all.work += static_cast<double>(parts.size() * (4 * all.slopes.size() + 20 * states * states));
  return std::move(all);
}

}  // namespace lohmm::learn
