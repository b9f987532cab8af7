#include "learn/cluster/mixture.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lohmm/infer/evaluator.h"

namespace lohmm::learn {

std::vector<double> to_memberships(Memberships& log_joint) {
  // Below this, a membership would only slow the arithmetic down.
  constexpr double least_log = -100;
  std::vector<double> logliks(log_joint.front().size());
  for (size_t sequence = 0; sequence < logliks.size(); ++sequence) {
    double highest = -HUGE_VAL;
    for (const std::vector<double>& cluster : log_joint) {
      highest = std::max(highest, cluster[sequence]);
    }
    double total = 0;
    for (std::vector<double>& cluster : log_joint) {
      double& own = cluster[sequence];
      own = own > highest + least_log ? std::exp(own - highest) : 0;
      total += own;
    }
    for (std::vector<double>& cluster : log_joint) {
      cluster[sequence] /= std::max(total, 1.0);
    }
    logliks[sequence] = highest + std::log(total);
  }
  return logliks;
}

Mixture::Mixture(const Component& component, std::span<const double> weights, size_t clusters)
    : component_(component),
      weights_(weights),
      clusters_(clusters),
      size_(component.groups().parameter_count()) {
  groups_.add(std::vector<Groups::Member>(clusters, {.weight = 0.01}));
  for (size_t cluster = 0; cluster < clusters; ++cluster) {
    groups_.append(component.groups());
  }
}

/// Returns the log-likelihood.
double Mixture::share_out(Scorer& scorer, std::span<const double> probabilities,
                          Memberships& shared) const {
  for (size_t cluster = 0; cluster < clusters_; ++cluster) {
    const double log_share = std::log(probabilities[cluster]);
    for (double& joint : shared.emplace_back(scorer.logliks(part(probabilities, cluster)))) {
      joint += log_share;
    }
  }
  const double loglik = weighted_sum(to_memberships(shared), weights_);
  for (std::vector<double>& own : shared) {
    std::transform(own.begin(), own.end(), weights_.begin(), own.begin(), std::multiplies());
  }
  return loglik;
}

Memberships Mixture::shared_weights(std::span<const double> probabilities) const {
  Memberships shared;
  share_out(*component_.scorer(), probabilities, shared);
  return shared;
}

double Mixture::overfit(std::span<const double> probabilities) const {
  std::vector<double> counts(probabilities.size());
  expectation()(probabilities, counts);
  // What the clusters share is paid for once.
  for (const Groups::Range range : component_.tied()) {
    for (size_t cluster = 1; cluster < clusters_; ++cluster) {
      std::fill_n(part(std::span(counts), cluster).begin() + range.first, range.size, 0.0);
    }
  }
  return groups_.overfit(counts, probabilities);
}

EStep Mixture::expectation() const {
  return [this, scorer = std::shared_ptr<Scorer>(component_.scorer()), tied = component_.tied()](
             std::span<const double> probabilities, std::span<double> counts) {
    Memberships shared;
    const double loglik = share_out(*scorer, probabilities, shared);
    for (size_t cluster = 0; cluster < clusters_; ++cluster) {
      counts[cluster] = std::accumulate(shared[cluster].begin(), shared[cluster].end(), 0.0);
      scorer->add_counts(part(probabilities, cluster), shared[cluster], part(counts, cluster));
    }
    for (const Groups::Range range : tied) {
      for (size_t index = range.first; index < range.end(); ++index) {
        double total = 0;
        for (size_t cluster = 0; cluster < clusters_; ++cluster) {
          total += part(counts, cluster)[index];
        }
        for (size_t cluster = 0; cluster < clusters_; ++cluster) {
          part(counts, cluster)[index] = total;
        }
      }
    }
    return loglik;
  };
}

}  // namespace lohmm::learn
