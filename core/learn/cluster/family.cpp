#include "learn/cluster/family.h"

#include "learn/hmm/hmm_writer.h"
#include "learn/hmm/passes.h"

namespace lohmm::learn {
namespace {

class HmmScorer final : public Scorer {
 public:
  explicit HmmScorer(HmmPasses passes) : passes_(std::move(passes)) {}

  std::vector<double> logliks(std::span<const double> probabilities) override {
    return passes_.logliks(probabilities);
  }
  void add_counts(std::span<const double> probabilities, std::span<const double> weights,
                  std::span<double> counts) override {
    passes_.expect(probabilities, weights, counts);
  }

 private:
  HmmPasses passes_;
};

class HmmFamily final : public Family {
 public:
  HmmFamily(Terms& terms, const Weighted& data, const HmmOptions& options)
      : data_(data),
        channels_(terms, data),
        shape_(channels_, options),
        trees_(prefix_trees(
            std::vector<Symbols>(channels_.sequences.begin(), channels_.sequences.end()))) {}

  const Groups& groups() const override {
    return shape_.groups;
  }

  std::unique_ptr<Scorer> scorer() const override {
    return std::make_unique<HmmScorer>(HmmPasses(channels_, shape_, trees_));
  }

  std::vector<double> start(std::span<const double> weights, const Means& means) const override {
    // Sequences that hardly belong would cost as much time as the members.
    std::vector<double> members;
    for (size_t sequence = 0; sequence < weights.size(); ++sequence) {
      members.push_back(weights[sequence] > 0.05 * data_.weights[sequence] ? weights[sequence] : 0);
    }
    const bool has_atoms = weighted_atoms(data_.sequences, members) > 0;
    return fit_hmm(channels_, shape_, has_atoms ? members : data_.weights, means).probabilities;
  }

  Model model(Terms& terms, std::span<const double> probabilities,
              std::span<const double> weights) const override {
    return write_hmm(terms, channels_, shape_, probabilities,
                     hmm_counts(channels_, shape_, weights, probabilities))
        .model;
  }

 private:
  const Weighted& data_;
  Channels channels_;
  HmmShape shape_;
  std::vector<PrefixTree> trees_;
};

}  // namespace

std::unique_ptr<Family> hmm_family(Terms& terms, const Weighted& data, const HmmOptions& options) {
  return std::make_unique<HmmFamily>(terms, data, options);
}

}  // namespace lohmm::learn
