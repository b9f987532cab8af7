#include "lohmm/infer/evaluator.h"

#include <mutex>
#include <numeric>

#include "lohmm/infer/sweep.h"
#include "stats/parallel.h"

namespace lohmm {

class Evaluator::Batches {
 public:
  Batches(const Trellis& trellis, std::span<const size_t> sequences, size_t threads)
      : trellis_(trellis),
        schedule_(trellis, sequences),
        threads_(threads),
        weights_(sequences.size(), 1),
        starts_{0} {
    std::vector<uint64_t> work_before{0};
    for (const Schedule::Group& group : schedule_.groups) {
      work_before.push_back(work_before.back() + group.work);
    }
    // A batch must outweigh starting a thread and adding up its own tally.
    const uint64_t tally_size = uint64_t{trellis.products.size()} + trellis.parameter_count;
    const uint64_t worthwhile = work_before.back() / (50'000 + 4 * tally_size);
    const uint64_t batches = std::clamp<uint64_t>(worthwhile / 2 * 2, 1, 16);
    for (uint64_t batch = 1; batch < batches; ++batch) {
      const uint64_t wanted = work_before.back() / batches * batch;
      const auto found = std::lower_bound(work_before.begin(), work_before.end(), wanted);
      starts_.push_back(static_cast<size_t>(found - work_before.begin()));
    }
    starts_.push_back(schedule_.groups.size());
    tallies_.resize(starts_.size() - 1);
  }

  void weigh(std::span<const double> weights) {
    weights_.assign(weights.begin(), weights.end());
    for (const Schedule::Place place : schedule_.places) {
      schedule_.groups[place.group].lanes[place.lane].copies = 0;
    }
    for (size_t index = 0; index < weights.size(); ++index) {
      const Schedule::Place place = schedule_.places[index];
      schedule_.groups[place.group].lanes[place.lane].copies += weights[index];
    }
  }

  double total(std::span<const double> probabilities, std::span<double> counts) {
    return weighted_sum(run(probabilities, counts), weights_);
  }

  /// Returns each sequence's log-likelihood, and adds to `counts` unless that is empty.
  std::vector<double> run(std::span<const double> probabilities, std::span<double> counts) {
    const SweepWeights weights(trellis_, schedule_, probabilities);
    std::vector<std::vector<double>> by_group(schedule_.groups.size());
    parallel_for(tallies_.size(), threads_, [&](size_t batch) {
      std::unique_ptr<Sweep> sweep = borrow();
      Tally* tally = counts.empty() ? nullptr : &tallies_[batch];
      if (tally != nullptr) {
        tally->clear(weights);
      }
      for (size_t group = starts_[batch]; group < starts_[batch + 1]; ++group) {
        by_group[group] = sweep->run(weights, schedule_.groups[group], tally);
      }
      sweep->settle(weights, tallies_[batch]);
      const std::lock_guard lock(mutex_);
      idle_.push_back(std::move(sweep));
    });
    if (!counts.empty()) {
      for (size_t batch = 1; batch < tallies_.size(); ++batch) {
        tallies_.front().add(tallies_[batch]);
      }
      add_parameter_counts(trellis_, weights, tallies_.front(), counts);
    }
    std::vector<double> logliks;
    logliks.reserve(schedule_.places.size());
    for (const Schedule::Place place : schedule_.places) {
      logliks.push_back(by_group[place.group][place.lane]);
    }
    return logliks;
  }

 private:
  std::unique_ptr<Sweep> borrow() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) {
      return std::make_unique<Sweep>(trellis_, schedule_);
    }
    std::unique_ptr<Sweep> sweep = std::move(idle_.back());
    idle_.pop_back();
    return sweep;
  }

  const Trellis& trellis_;
  Schedule schedule_;
  size_t threads_;
  std::vector<double> weights_;  // by sequence
  std::vector<size_t> starts_;   // in groups
  std::vector<Tally> tallies_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Sweep>> idle_;
};

double weighted_sum(std::span<const double> logliks, std::span<const double> weights) {
  double sum = 0;
  for (size_t index = 0; index < logliks.size(); ++index) {
    sum += weights[index] > 0 ? weights[index] * logliks[index] : 0;
  }
  return sum;
}

std::vector<size_t> all_sequences(const Trellis& trellis) {
  std::vector<size_t> sequences(trellis.sequence_count());
  std::iota(sequences.begin(), sequences.end(), 0);
  return sequences;
}

Evaluator::Evaluator(const Trellis& trellis, size_t threads)
    : Evaluator(trellis, all_sequences(trellis), threads) {}

Evaluator::Evaluator(const Trellis& trellis, const std::vector<size_t>& sequences, size_t threads)
    : batches_(std::make_unique<Batches>(trellis, sequences, threads)) {}

Evaluator::Evaluator(Evaluator&&) noexcept = default;
Evaluator& Evaluator::operator=(Evaluator&&) noexcept = default;
Evaluator::~Evaluator() = default;

void Evaluator::weigh(std::span<const double> weights) {
  batches_->weigh(weights);
}

std::vector<double> Evaluator::logliks(std::span<const double> probabilities) const {
  return batches_->run(probabilities, {});
}

double Evaluator::loglik(std::span<const double> probabilities) const {
  return batches_->total(probabilities, {});
}

double Evaluator::expect(std::span<const double> probabilities, std::span<double> counts) {
  return batches_->total(probabilities, counts);
}

}  // namespace lohmm
