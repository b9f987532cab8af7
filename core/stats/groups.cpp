#include "stats/groups.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace lohmm {

Groups::Range Groups::add(std::span<const Member> members) {
  const Range range{static_cast<uint32_t>(members_.size()), static_cast<uint32_t>(members.size())};
  ranges_.push_back(range);
  members_.insert(members_.end(), members.begin(), members.end());
  return range;
}

void Groups::append(const Groups& other) {
  for (const Range range : other.ranges_) {
    add(std::span(other.members_).subspan(range.first, range.size));
  }
}

void Groups::freeze(Range range) {
  for (size_t index = range.first; index < range.end(); ++index) {
    members_[index].frozen = true;
  }
}

size_t Groups::free_parameters(Range range) const {
  size_t movable = 0;
  for (size_t index = range.first; index < range.end(); ++index) {
    movable += is_frozen(index) ? 0 : 1;
  }
  return movable > 0 ? movable - 1 : 0;
}

double Groups::pseudocount_of(size_t parameter, double pseudocount) const {
  const double own = pseudocount * members_[parameter].weight;
  return members_[parameter].stays_positive ? std::max(own, least_pseudocount) : own;
}

template <class Weight>
void Groups::share_out(Range range, std::span<double> probabilities, Weight weight) const {
  double share = 1;
  double total = 0;
  for (size_t index = range.first; index < range.end(); ++index) {
    if (is_frozen(index)) {
      share -= probabilities[index];
    } else {
      probabilities[index] = weight(index);
      total += probabilities[index];
    }
  }
  for (size_t index = range.first; index < range.end(); ++index) {
    if (!is_frozen(index)) {
      probabilities[index] = probabilities[index] / total * std::max(share, 0.0);
    }
  }
}

void Groups::maximise(std::span<const double> counts, double pseudocount,
                      std::span<double> probabilities) const {
  for (const Range range : ranges_) {
    bool has_evidence = false;
    for (size_t index = range.first; index < range.end() && !has_evidence; ++index) {
      has_evidence = !is_frozen(index) && counts[index] + pseudocount * members_[index].weight > 0;
    }
    if (has_evidence) {
      share_out(range, probabilities,
                [&](size_t index) { return counts[index] + pseudocount_of(index, pseudocount); });
    }
  }
}

double Groups::log_prior(std::span<const double> probabilities, double pseudocount) const {
  double sum = 0;
  double shared = 0;   // the pseudocount of a run of members
  double product = 1;  // of their probabilities, to save their logarithms
  for (size_t index = 0; index < members_.size(); ++index) {
    if (is_frozen(index)) {
      continue;
    }
    const double own = pseudocount_of(index, pseudocount);
    // A probability that has underflowed must not give infinity less infinity.
    const double probability = std::max(probabilities[index], std::numeric_limits<double>::min());
    if (own == shared && product * probability > 1e-200) {
      product *= probability;
    } else {
      sum += std::exchange(shared, own) * std::log(std::exchange(product, probability));
    }
  }
  return sum + shared * std::log(product);
}

double Groups::overfit(std::span<const double> counts,
                       std::span<const double> probabilities) const {
  double excess = 0;
  for (const Range range : ranges_) {
    double total = 0;
    double prior = 0;
    double share = 0;
    for (size_t index = range.first; index < range.end(); ++index) {
      if (is_frozen(index)) {
        continue;
      }
      const double own = std::max(members_[index].weight, 1e-3);
      total += counts[index];
      prior += own;
      share += probabilities[index];
      if (counts[index] > 0) {
        excess += counts[index] * std::log(probabilities[index]) -
                  std::lgamma(counts[index] + own) + std::lgamma(own);
      }
    }
    if (total > 0) {
      excess += std::lgamma(prior + total) - std::lgamma(prior) - total * std::log(share);
    }
  }
  return excess;
}

void Groups::to_softmax_gradient(std::span<const double> probabilities,
                                 std::span<double> counts) const {
  for (const Range range : ranges_) {
    double total = 0;
    double share = 0;
    for (size_t index = range.first; index < range.end(); ++index) {
      total += is_frozen(index) ? 0 : counts[index];
      share += is_frozen(index) ? 0 : probabilities[index];
    }
    for (size_t index = range.first; index < range.end(); ++index) {
      const bool can_move = !is_frozen(index) && share > 0;
      counts[index] = can_move ? counts[index] - probabilities[index] / share * total : 0;
    }
  }
}

void Groups::normalise(std::span<double> probabilities) const {
  for (const Range range : ranges_) {
    share_out(range, probabilities, [&](size_t index) { return probabilities[index]; });
  }
}

void Groups::randomise(Random& random, std::span<double> probabilities) const {
  for (const Range range : ranges_) {
    share_out(range, probabilities, [&](size_t /*index*/) { return random.exponential(); });
  }
}

}  // namespace lohmm
