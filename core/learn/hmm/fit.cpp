#include "learn/hmm/fit.h"

#include <algorithm>
#include <memory>
#include <optional>

#include "learn/hmm/passes.h"
#include "learn/hmm/regroup.h"
#include "learn/hmm/starts.h"

namespace lohmm::learn {
namespace {

HmmData weighed_data(const Channels& channels, std::span<const double> weights) {
  HmmData data;
  for (size_t sequence = 0; sequence < weights.size(); ++sequence) {
    if (weights[sequence] > 0) {
      data.sequences.emplace_back(channels.sequences[sequence]);
      data.weights.push_back(weights[sequence]);
    }
  }
  return data;
}

/// Random pieces of large data, which are enough to find the optimum in. None for small data.
std::optional<HmmData> sample_of(const HmmData& data, const HmmShape& shape, Random& random) {
  constexpr size_t most_atoms = 100'000;
  const size_t longest = shape.left_to_right ? SIZE_MAX : 2000;
  std::vector<std::pair<Symbols, double>> pieces;
  size_t atoms = 0;
  for (size_t sequence = 0; sequence < data.sequences.size(); ++sequence) {
    for (Symbols rest = data.sequences[sequence]; !rest.empty();) {
      const size_t length = std::min(rest.size(), longest);
      pieces.emplace_back(rest.first(length), data.weights[sequence]);
      rest = rest.subspan(length);
      atoms += length;
    }
  }
  if (atoms <= most_atoms) {
    return std::nullopt;
  }
  random.shuffle(pieces);
  HmmData sample;
  atoms = 0;
  for (size_t piece = 0; atoms < most_atoms; ++piece) {
    sample.sequences.push_back(pieces[piece].first);
    sample.weights.push_back(pieces[piece].second);
    atoms += pieces[piece].first.size();
  }
  return sample;
}

class HmmSearch {
 public:
  HmmSearch(const Channels& channels, const HmmShape& shape, const HmmData& data,
            const Means& means)
      : channels_(channels),
        shape_(shape),
        data_(data),
        trees_(prefix_trees(data.sequences)),
        race_(
            shape.groups, [this] { return expectation(); }, means.threads, means.go_on) {
    // In nanoseconds, roughly. A count of work, unlike a clock, gives the same result everywhere.
    constexpr double usual_work = 2e9;
    const auto states = static_cast<double>(shape.states);
    const double an_update =
        static_cast<double>(count_nodes(trees_)) * (10 + 0.8 * states * states) +
        20 * static_cast<double>(shape.groups.parameter_count());
    budget_ = static_cast<size_t>(std::clamp(usual_work / an_update, 500.0, 8000.0) * means.effort);
  }

  Fitted search(Random& random) {
    const size_t starts = shape_.states == 1 ? 1 : std::clamp<size_t>(budget_ / 60, 4, 64);
    std::vector<Runner> field;
    while (field.size() < starts) {
      field.push_back({informed_start(channels_, shape_, data_, random)});
    }
    race_.narrow(field, 6, std::clamp<size_t>(starts / 6, 2, 6));
    race_.advance(field, 75);
    // The search goes on for longer while its runs disagree.
    for (size_t round = 0;
         round < 4 && shape_.states > 1 && (round == 0 || 2 * Race::leaders(field) < field.size());
         ++round) {
      for (size_t index = 0; index < field.size(); ++index) {
        if (index == 0 || !Race::are_level(field.front().objective, field[index].objective)) {
          improve(field[index], index == 0 ? 3 : 1, random);
        }
      }
      race_.advance(field, 50);
    }
    finish(field);
    return {field.front().probabilities, {starts, field.size(), Race::leaders(field)}};
  }

  void finish(std::vector<Runner>& field) {
    race_.advance(field, budget_ / 10, Race::fine);
  }

  EStep expectation() const {
    return [this, passes = std::make_shared<HmmPasses>(channels_, shape_, trees_)](
               auto probabilities, auto counts) {
      return passes->expect(probabilities, data_.weights, counts);
    };
  }

 private:
  /// Until so many rounds in a row have failed.
  void improve(Runner& runner, size_t patience, Random& random) {
    for (size_t failures = 0;
         failures < patience && race_.updates() < budget_ && !race_.is_stopped();) {
      std::vector<double> counts(runner.probabilities.size());
      expectation()(runner.probabilities, counts);
      std::vector<Runner> challengers;
      for (auto& start : regrouped(channels_, shape_, counts, budget_ < 1000 ? 4 : 8, random)) {
        challengers.push_back({std::move(start)});
      }
      failures = race_.challenge(runner, std::move(challengers)) ? 0 : failures + 1;
    }
  }

  const Channels& channels_;
  const HmmShape& shape_;
  const HmmData& data_;
  std::vector<PrefixTree> trees_;
  Race race_;
  size_t budget_;  // in updates
};

}  // namespace

Fitted fit_hmm(const Channels& channels, const HmmShape& shape, std::span<const double> weights,
               const Means& means) {
  Random random(means.seed, shape.states);
  const HmmData data = weighed_data(channels, weights);
  const std::optional<HmmData> sample = sample_of(data, shape, random);
  Fitted fitted = HmmSearch(channels, shape, sample ? *sample : data, means).search(random);
  if (sample) {
    std::vector<Runner> winner{{fitted.probabilities}};
    HmmSearch(channels, shape, data, means).finish(winner);
    fitted.probabilities = winner.front().probabilities;
  }
  return fitted;
}

std::vector<double> hmm_counts(const Channels& channels, const HmmShape& shape,
                               std::span<const double> weights,
                               std::span<const double> probabilities) {
  const HmmData data = weighed_data(channels, weights);
  const std::vector<PrefixTree> trees = prefix_trees(data.sequences);
  std::vector<double> counts(probabilities.size());
  HmmPasses(channels, shape, trees).expect(probabilities, data.weights, counts);
  return counts;
}

}  // namespace lohmm::learn
