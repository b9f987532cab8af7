#include "learn/cluster/profiles.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lohmm/infer/fisher.h"

namespace lohmm::learn {
namespace {

class ProfileScorer final : public Scorer {
 public:
  explicit ProfileScorer(const std::vector<std::vector<Profiles::Use>>& uses) : uses_(uses) {}

  std::vector<double> logliks(std::span<const double> probabilities) override {
    logs_.clear();
    for (const double probability : probabilities) {
      logs_.push_back(std::log(probability));
    }
    std::vector<double> each(uses_.size());
    for (size_t sequence = 0; sequence < uses_.size(); ++sequence) {
      for (const Profiles::Use use : uses_[sequence]) {
        each[sequence] += use.count * logs_[use.parameter];
      }
    }
    return each;
  }

  void add_counts(std::span<const double> /*probabilities*/, std::span<const double> weights,
                  std::span<double> counts) override {
    for (size_t sequence = 0; sequence < uses_.size(); ++sequence) {
      for (const Profiles::Use use : uses_[sequence]) {
        counts[use.parameter] += weights[sequence] * use.count;
      }
    }
  }

 private:
  const std::vector<std::vector<Profiles::Use>>& uses_;
  std::vector<double> logs_;
};

}  // namespace

Profiles::Profiles(const ModelFamily& family, std::span<const double> weights)
    : family_(family),
      weights_(weights),
      mean_(family.pooled().size()),
      running_weights_(weights.size()) {
  constexpr double negligible = 1e-3;
  std::partial_sum(weights.begin(), weights.end(), running_weights_.begin());
  FisherScorer counter(family.trellis(), family.layout(), family.pooled());
  for (size_t sequence = 0; sequence < weights.size(); ++sequence) {
    const std::vector<double> counts = counter.counts(sequence);
    std::vector<Use>& own = uses_.emplace_back();
    for (uint32_t parameter = 0; parameter < counts.size(); ++parameter) {
      if (counts[parameter] > negligible) {
        own.push_back({parameter, counts[parameter]});
        mean_[parameter] += counts[parameter] * weights[sequence] / running_weights_.back();
      }
    }
    work_ += 25 + 3 * static_cast<double>(own.size());
  }
  work_ += 40 * static_cast<double>(mean_.size());
}

std::unique_ptr<Scorer> Profiles::scorer() const {
  return std::make_unique<ProfileScorer>(uses_);
}

/// Models the cluster on a sequence that the others explain badly, and on the average one. A
/// cluster with the share 0 does not exist yet.
void Profiles::reseed(const Mixture& mixture, size_t cluster, std::vector<double>& probabilities,
                      Random& random) const {
  constexpr size_t tries = 5;
  const std::span<double> all(probabilities);
  size_t worst = 0;
  double worst_fit = HUGE_VAL;
  for (size_t tried = 0; tried < tries; ++tried) {
    const size_t sequence = random.pick(running_weights_);
    double best = -HUGE_VAL;
    for (size_t other = 0; other < mixture.clusters(); ++other) {
      if (other == cluster || probabilities[other] == 0) {
        continue;
      }
      double fit = 0;
      for (const Use use : uses_[sequence]) {
        fit += use.count *
               std::log(mixture.part(all, other)[use.parameter] / family_.pooled()[use.parameter]);
      }
      best = std::max(best, fit);
    }
    if (best < worst_fit) {
      worst = sequence;
      worst_fit = best;
    }
  }
  std::vector<double> counts = mean_;
  for (const Use use : uses_[worst]) {
    counts[use.parameter] += use.count;
  }
  // The average stands in for the pseudocounts, which would drown two sequences.
  for (double& count : counts) {
    count *= running_weights_.back();
  }
  const std::span<double> own = mixture.part(all, cluster);
  std::copy(family_.pooled().begin(), family_.pooled().end(), own.begin());
  groups().maximise(counts, 1, own);
  probabilities[cluster] = 1 / static_cast<double>(mixture.clusters());
}

Profiles::Partitions Profiles::partitions(size_t clusters, size_t most, const Means& means) const {
  constexpr double usual_work = 6e8;  // in nanoseconds, roughly
  const auto budget = static_cast<size_t>(
      std::clamp(usual_work * means.effort / work_ / static_cast<double>(clusters), 300.0, 4000.0));
  const Mixture mixture(*this, weights_, clusters);
  Race race(
      mixture.groups(), [&] { return mixture.expectation(); }, means.threads, means.go_on);
  Random random(means.seed, clusters);
  Partitions found{clusters == 1 ? 1 : std::min<size_t>(budget / 50, 64), {}};
  std::vector<Runner> field(found.starts,
                            {std::vector<double>(mixture.groups().parameter_count())});
  for (Runner& runner : field) {
    for (size_t cluster = 0; cluster < clusters; ++cluster) {
      reseed(mixture, cluster, runner.probabilities, random);
    }
  }
  race.narrow(field, 8, most);
  race.advance(field, 100);
  // One cluster may hold two groups while another is wasted, so each is tried elsewhere.
  for (Runner& runner : field) {
    for (bool gains = clusters > 1; gains && race.updates() < budget && !race.is_stopped();) {
      std::vector<Runner> challengers(std::max<size_t>(clusters, 8), {runner.probabilities});
      for (size_t index = 0; index < challengers.size(); ++index) {
        reseed(mixture, index % clusters, challengers[index].probabilities, random);
        mixture.groups().normalise(challengers[index].probabilities);
      }
      gains = race.challenge(runner, std::move(challengers));
    }
  }
  race.advance(field, 100, Race::fine);
  for (const Runner& runner : field) {
    found.best.push_back(mixture.shared_weights(runner.probabilities));
  }
  return found;
}

}  // namespace lohmm::learn
