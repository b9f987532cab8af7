#include "learn/cluster/portrait.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <unordered_map>

namespace lohmm::learn {
namespace {

constexpr Term beginning{UINT32_MAX};

/// The indices of the highest scores above 0, from the best down.
std::vector<size_t> highest(const std::vector<double>& scores, size_t most) {
  std::vector<size_t> order;
  for (size_t index = 0; index < scores.size(); ++index) {
    if (scores[index] > 0) {
      order.push_back(index);
    }
  }
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t left, size_t right) { return scores[left] > scores[right]; });
  order.resize(std::min(order.size(), most));
  return order;
}

class Painter {
 public:
  explicit Painter(const Weighted& data) : data_(data) {
    for (const Atoms sequence : data.sequences) {
      std::map<uint32_t, double>& own = uses_.emplace_back();
      Term before = beginning;
      for (const Term atom : sequence) {
        ++own[steps_.intern(std::array{before, atom}).id];
        before = atom;
      }
    }
    all_ = counts_of(std::vector<double>(uses_.size(), 1));
  }

  Portrait paint(const std::vector<double>& membership) const {
    const Counts own = counts_of(membership);
    return {typical(own, membership), telling(own)};
  }

 private:
  struct Counts {
    std::vector<double> of_step;
    std::unordered_map<Term, double> from;
  };

  Counts counts_of(const std::vector<double>& membership) const {
    Counts counts{std::vector<double>(steps_.size()), {}};
    for (size_t sequence = 0; sequence < uses_.size(); ++sequence) {
      for (const auto& [step, count] : uses_[sequence]) {
        const double weight = count * membership[sequence] * data_.weights[sequence];
        counts.of_step[step] += weight;
        counts.from[steps_[step][0]] += weight;
      }
    }
    return counts;
  }

  /// By the Bhattacharyya coefficient of the two distributions of steps.
  std::vector<size_t> typical(const Counts& own, const std::vector<double>& membership) const {
    std::vector<double> likeness(uses_.size());
    for (size_t sequence = 0; sequence < uses_.size(); ++sequence) {
      const auto length = static_cast<double>(data_.sequences[sequence].size());
      for (const auto& [step, count] : uses_[sequence]) {
        likeness[sequence] += std::sqrt(count / length * own.of_step[step]);
      }
      likeness[sequence] *= membership[sequence] > 0.5 ? membership[sequence] : 0;
    }
    return highest(likeness, 3);
  }

  std::vector<Portrait::Step> telling(const Counts& own) const {
    std::vector<Portrait::Step> steps;
    std::vector<double> gains;
    for (uint32_t step = 0; step < steps_.size(); ++step) {
      const Term from = steps_[step][0];
      const double count = own.of_step[step];
      const double others = std::max(all_.of_step[step] - count, 0.0);
      const double others_from = all_.from.at(from) - own.from.at(from);
      const double inside = count > 0 ? count / own.from.at(from) : 0;
      steps.push_back({from == beginning ? std::nullopt : std::optional(from), steps_[step][1],
                       count, inside,
                       others_from >= 0.5 ? std::optional(others / others_from) : std::nullopt});
      // A term of the divergence p log(p / q) - p + q, which is never negative.
      const double outside = (others + 0.5 * inside) / (others_from + 0.5);
      const bool tells = count >= 0.5 && inside > outside;
      gains.push_back(tells ? count * (std::log(inside / outside) - 1 + outside / inside) : 0);
    }
    std::vector<Portrait::Step> best;
    for (const size_t step : highest(gains, 5)) {
      if (gains[step] > 1) {
        best.push_back(steps[step]);
      }
    }
    return best;
  }

  const Weighted& data_;
  Interner<Term> steps_;                          // an atom and the next
  std::vector<std::map<uint32_t, double>> uses_;  // by sequence and step
  Counts all_;
};

}  // namespace

std::vector<Portrait> portraits_of(const Weighted& data, const Memberships& memberships) {
  const Painter painter(data);
  std::vector<Portrait> portraits;
  for (const std::vector<double>& membership : memberships) {
    portraits.push_back(painter.paint(membership));
  }
  return portraits;
}

}  // namespace lohmm::learn
