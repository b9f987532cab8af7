#include "learn/cluster/model_family.h"

#include <algorithm>
#include <set>
#include <utility>

#include "lohmm/infer/evaluator.h"
#include "lohmm/init.h"

namespace lohmm::learn {
namespace {

class ModelScorer final : public Scorer {
 public:
  explicit ModelScorer(const Trellis& trellis) : evaluator_(trellis) {}

  std::vector<double> logliks(std::span<const double> probabilities) override {
    return evaluator_.logliks(probabilities);
  }
  void add_counts(std::span<const double> probabilities, std::span<const double> weights,
                  std::span<double> counts) override {
    evaluator_.weigh(weights);
    evaluator_.expect(probabilities, counts);
  }

 private:
  Evaluator evaluator_;
};

std::vector<Groups::Range> selections_of_outputs(const Terms& terms, const Model& model,
                                                 const Layout& layout) {
  std::set<uint32_t> selections;
  for (size_t index = 0; index < model.transitions.size(); ++index) {
    const Transition& transition = model.transitions[index];
    const std::vector<Draw> draws = draws_of(terms, transition);
    for (size_t draw = 0; draw < draws.size(); ++draw) {
      if (draws[draw].atom != transition.head) {
        selections.insert(layout.draws[index][draw].selection);
      }
    }
  }
  std::vector<Groups::Range> ranges;
  for (const uint32_t selection : selections) {
    ranges.push_back(layout.selections[selection].range);
  }
  return ranges;
}

}  // namespace

ModelFamily::ModelFamily(Terms& terms, Model model, const Weighted& data, GroundingLimits limits,
                         const Means& means)
    : model_(std::move(model)),
      layout_(terms, model_),
      trellis_(ground(terms, model_, layout_, data.sequences, {.limits = limits})),
      tied_(selections_of_outputs(terms, model_, layout_)),
      pooled_(layout_.probabilities(model_)) {
  Evaluator evaluator(trellis_, means.threads);
  evaluator.weigh(data.weights);
  const EStep expect = [&](auto probabilities, auto counts) {
    return evaluator.expect(probabilities, counts);
  };
  if (model_.smoothing) {
    // Held to probabilities that suit all the data, the clusters could hardly come to differ.
    Smoothing& own = *model_.smoothing;
    if (std::exchange(own.as_written, 0) > 0) {
      own.transitions = std::max(own.transitions, 0.1);
      own.selections = std::max(own.selections, 0.1);
    }
    layout_.smooth(own, pooled_, std::vector<double>(pooled_.size()));
  }
  std::vector<Runner> alone{{pooled_}};
  Race(
      layout_.groups, [&] { return EStep(expect); }, 1, means.go_on)
      .advance(alone, 200);
  pooled_ = alone.front().probabilities;
}

std::unique_ptr<Scorer> ModelFamily::scorer() const {
  return std::make_unique<ModelScorer>(trellis_);
}

std::vector<double> ModelFamily::start(std::span<const double> weights,
                                       const Means& /*means*/) const {
  std::vector<double> counts(pooled_.size());
  scorer()->add_counts(pooled_, weights, counts);
  std::vector<double> probabilities = pooled_;
  layout_.groups.maximise(counts, 1, probabilities);
  for (const Groups::Range range : tied_) {
    std::copy_n(pooled_.begin() + range.first, range.size, probabilities.begin() + range.first);
  }
  return probabilities;
}

Model ModelFamily::model(Terms& /*terms*/, std::span<const double> probabilities,
                         std::span<const double> /*weights*/) const {
  Model own = model_;
  layout_.store(probabilities, own);
  return own;
}

Model markov_chain(Terms& terms, const Weighted& data, bool with_end) {
  return initial_model(terms, data.sequences, {.hidden = 1, .end = with_end}, data.weights).model;
}

}  // namespace lohmm::learn
