#include "learn/hmm/regroup.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <tuple>
#include <utility>

namespace lohmm::learn {
namespace {

using Tallies = std::vector<double>;

double total_of(const Tallies& counts) {
  return std::accumulate(counts.begin(), counts.end(), 0.0);
}

/// Minus the log-likelihood of the counts under their own frequencies.
double loss_of(const Tallies& counts) {
  const double total = total_of(counts);
  double loss = 0;
  for (const double count : counts) {
    loss -= count > 1e-9 ? count * std::log(count / total) : 0;
  }
  return loss;
}

Tallies added(Tallies left, const Tallies& right) {
  std::transform(left.begin(), left.end(), right.begin(), left.begin(), std::plus());
  return left;
}

/// Expected counts, in a form that lets states come and go.
class Usage {
 public:
  Usage(const HmmShape& shape, const std::vector<double>& counts) {
    const auto slice = [&](size_t first, size_t size) {
      return Tallies(counts.data() + first, counts.data() + first + size);
    };
    for (size_t row = 0; row <= shape.states; ++row) {
      moves_.push_back(slice(row * shape.columns(), shape.columns()));
    }
    for (size_t state = 0; state < shape.states; ++state) {
      emissions_.push_back(slice(shape.emission(state, 0), shape.outcomes));
    }
  }

  double loss_in(size_t state) const {
    return loss_of(emissions_[state]) + loss_of(moves_[state + 1]);
  }

  double loss_by_merging(size_t kept, size_t gone) const {
    Tallies moves = added(moves_[kept + 1], moves_[gone + 1]);
    moves[kept] += std::exchange(moves[gone], 0);
    return loss_of(added(emissions_[kept], emissions_[gone])) + loss_of(moves) - loss_in(kept) -
           loss_in(gone);
  }

  void merge(size_t kept, size_t gone) {
    const auto place = static_cast<ptrdiff_t>(gone);
    emissions_[kept] = added(emissions_[kept], emissions_[gone]);
    emissions_.erase(emissions_.begin() + place);
    moves_[kept + 1] = added(moves_[kept + 1], moves_[gone + 1]);
    moves_.erase(moves_.begin() + place + 1);
    for (Tallies& row : moves_) {
      row[kept] += row[gone];
      row.erase(row.begin() + place);
    }
  }

  /// The new state comes right after the old. They differ in where they come from and lead to,
  /// and mostly in what they emit.
  void split(size_t state, Random& random) {
    const auto place = static_cast<ptrdiff_t>(state) + 1;
    const double loop = moves_[state + 1][state];
    const auto part_of = [](double& count, double share) {
      return std::exchange(count, count * (1 - share)) * share;
    };
    for (Tallies& row : moves_) {
      const double part = part_of(row[state], 0.1 + 0.8 * random.uniform());
      row.insert(row.begin() + place, part);
    }
    Tallies onward;
    for (double& count : moves_[state + 1]) {
      onward.push_back(part_of(count, 0.1 + 0.8 * random.uniform()));
    }
    moves_.insert(moves_.begin() + place + 1, onward);
    if (random.below(4) > 0) {
      // They last as the old state did, and the first may be an early phase of the second.
      moves_[state + 1][state] = loop / 2;
      moves_[state + 2][state + 1] = loop / 2;
      moves_[state + 1][state + 1] = loop * (random.below(2) == 0 ? 0.005 : 0.05);
      moves_[state + 2][state] = loop * 0.005;
    }
    Tallies& own = emissions_[state];
    const auto commonest =
        static_cast<size_t>(std::max_element(own.begin(), own.end()) - own.begin());
    const size_t way = random.below(3);
    const double lean = random.below(2) == 0 ? 0.03 : 0.97;
    Tallies emitted;
    for (size_t outcome = 0; outcome < own.size(); ++outcome) {
      const bool joins = outcome == commonest || (way == 1 && random.below(2) == 0);
      const double share = joins ? lean : 1 - lean;
      emitted.push_back(part_of(own[outcome], way == 0 ? 0.3 + 0.4 * random.uniform() : share));
    }
    emissions_.insert(emissions_.begin() + place, emitted);
  }

  /// A little of everything is added, since EM is slow to raise what is near 0.
  std::vector<double> blurred(const Channels& channels) const {
    std::vector<double> counts;
    for (const Tallies& row : moves_) {
      const double each = 0.005 * total_of(row) / static_cast<double>(row.size());
      for (const double count : row) {
        counts.push_back(count + each);
      }
    }
    for (const Tallies& row : emissions_) {
      const double all = 0.01 * total_of(row) / static_cast<double>(channels.channels.size());
      for (size_t outcome = 0; outcome < row.size(); ++outcome) {
        counts.push_back(row[outcome] + all * channels.frequencies[outcome]);
      }
    }
    return counts;
  }

 private:
  std::vector<Tallies> moves_;  // the first states, and then from each state
  std::vector<Tallies> emissions_;
};

}  // namespace

std::vector<std::vector<double>> regrouped(const Channels& channels, const HmmShape& shape,
                                           const std::vector<double>& counts, size_t count,
                                           Random& random) {
  const Usage usage(shape, counts);
  std::vector<std::tuple<double, size_t, size_t>> merges;
  for (size_t gone = 1; gone < shape.states; ++gone) {
    for (size_t kept = shape.left_to_right ? gone - 1 : 0; kept < gone; ++kept) {
      merges.emplace_back(usage.loss_by_merging(kept, gone), kept, gone);
    }
  }
  std::sort(merges.begin(), merges.end());
  std::vector<std::vector<double>> starts;
  while (starts.size() < count) {
    const auto rank = static_cast<size_t>(2 * random.exponential());
    const auto [loss, kept, gone] = merges[rank % merges.size()];
    Usage changed = usage;
    changed.merge(kept, gone);
    std::vector<double> running;
    for (size_t state = 0; state + 1 < shape.states; ++state) {
      // Splitting the merged state again mostly leads back to where it was.
      const double mixed = std::sqrt(changed.loss_in(state) + 1) * (state == kept ? 0.3 : 1);
      running.push_back(mixed + (running.empty() ? 0 : running.back()));
    }
    changed.split(random.pick(running), random);
    starts.push_back(shape.probabilities_of(changed.blurred(channels)));
  }
  return starts;
}

}  // namespace lohmm::learn
