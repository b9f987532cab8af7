#include "learn/hmm/starts.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace lohmm::learn {
namespace {

/// Fills in made-up counts, large enough to outweigh the pseudocounts.
class Starter {
 public:
  Starter(const Channels& channels, const HmmShape& shape, const HmmData& data, Random& random)
      : channels_(channels),
        shape_(shape),
        data_(data),
        random_(random),
        counts_(shape.groups.parameter_count()) {
    for (size_t sequence = 0; sequence < data.sequences.size(); ++sequence) {
      atoms_ += data.weights[sequence] * static_cast<double>(data.sequences[sequence].size());
      sequences_ += data.weights[sequence];
      running_atoms_.push_back(atoms_);
    }
  }

  std::vector<double> make() {
    constexpr std::array<size_t, 5> lengths{1, 1, 3, 8, 25};
    const size_t length = lengths.at(random_.below(lengths.size()));
    if (shape_.left_to_right && random_.below(4) > 0) {
      emit_in_order();
    } else {
      emit_stretches(length);
    }
    // States that are each made of one atom may as well alternate as last.
    const bool lasts = length > 1 || shape_.left_to_right || random_.below(2) == 0;
    add_moves(lasts ? 0.6 + 0.35 * random_.uniform() : 0);
    return shape_.probabilities_of(counts_);
  }

 private:
  static constexpr double plenty = 1e9;

  void emit(size_t state, Symbols symbols, double weight) {
    for (const uint32_t symbol : symbols) {
      for (const uint32_t outcome : channels_.outcomes[symbol]) {
        counts_[shape_.emission(state, outcome)] += plenty * weight;
      }
    }
  }

  void emit_anything(size_t state, double weight) {
    for (size_t outcome = 0; outcome < shape_.outcomes; ++outcome) {
      counts_[shape_.emission(state, outcome)] +=
          plenty * weight * channels_.frequencies[outcome] * (0.5 + random_.uniform());
    }
  }

  Symbols any_stretch(size_t length) {
    const Symbols sequence = data_.sequences[random_.pick(running_atoms_)];
    length = std::min(length, sequence.size());
    return sequence.subspan(random_.below(sequence.size() - length + 1), length);
  }

  /// How much likelier than usual the best of the first `states` makes each atom, as a logarithm.
  double fit_of(Symbols stretch, size_t states) const {
    double best = -HUGE_VAL;
    for (size_t state = 0; state < states; ++state) {
      double fit = 0;
      for (const uint32_t symbol : stretch) {
        for (const uint32_t outcome : channels_.outcomes[symbol]) {
          fit += std::log(counts_[shape_.emission(state, outcome)] / plenty /
                          channels_.frequencies[outcome]);
        }
      }
      best = std::max(best, fit / static_cast<double>(stretch.size()));
    }
    return best;
  }

  void emit_stretches(size_t length) {
    constexpr size_t tries = 12;
    for (size_t state = 0; state < shape_.states; ++state) {
      Symbols worst;
      double worst_fit = HUGE_VAL;
      for (size_t tried = 0; tried < tries; ++tried) {
        const Symbols stretch = any_stretch(length);
        // A state's noise must not decide between stretches that it does not explain at all.
        const double fit = std::max(fit_of(stretch, state), -1.0);
        if (fit < worst_fit) {
          worst = stretch;
          worst_fit = fit;
        }
      }
      emit(state, worst, 0.85 / static_cast<double>(worst.size()));
      emit_anything(state, 0.15);
    }
  }

  void emit_in_order() {
    std::vector<double> cuts{0};
    for (size_t state = 0; state < shape_.states; ++state) {
      cuts.push_back(cuts.back() + 0.3 + random_.exponential());
    }
    for (size_t state = 0; state < shape_.states; ++state) {
      for (size_t index = 0; index < data_.sequences.size(); ++index) {
        const Symbols sequence = data_.sequences[index];
        const double scale = static_cast<double>(sequence.size()) / cuts.back();
        const auto first = static_cast<size_t>(cuts[state] * scale);
        const auto end = static_cast<size_t>(cuts[state + 1] * scale);
        emit(state, sequence.subspan(first, end - first), data_.weights[index] / atoms_);
      }
      emit_anything(state, 0.05 / static_cast<double>(shape_.states));
    }
  }

  void add_moves(double staying) {
    const auto states = static_cast<double>(shape_.states);
    for (size_t from = 0; from < shape_.states; ++from) {
      counts_[from] = plenty;
      for (size_t to = 0; to < shape_.states; ++to) {
        const double moving = (1 - staying) / states * (0.2 + 1.6 * random_.uniform());
        counts_[shape_.move(from, to)] = plenty * (moving + (from == to ? staying : 0));
      }
      if (shape_.end) {
        counts_[shape_.move(from, shape_.states)] = plenty * sequences_ / atoms_;
      }
    }
  }

  const Channels& channels_;
  const HmmShape& shape_;
  const HmmData& data_;
  Random& random_;
  std::vector<double> counts_;
  double atoms_ = 0;
  double sequences_ = 0;
  std::vector<double> running_atoms_;
};

}  // namespace

std::vector<double> informed_start(const Channels& channels, const HmmShape& shape,
                                   const HmmData& data, Random& random) {
  return Starter(channels, shape, data, random).make();
}

}  // namespace lohmm::learn
