#include "jobs/model/accuracy.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "learn/assess/assess.h"
#include "learn/assess/ngram.h"
#include "logic/writer.h"
#include "stats/parallel.h"

namespace lohmm::jobs {
namespace {

PartAccuracy means_of(std::string name, const learn::Marks& marks) {
  const double ranked = std::max(marks.ranked, 1.0);
  const bool has_loss = marks.predictions > 0 && std::isfinite(marks.loss);
  return {std::move(name), static_cast<size_t>(marks.predictions),
          has_loss ? std::optional(std::max(marks.loss / marks.predictions, 0.0)) : std::nullopt,
          marks.top1 / ranked, marks.top5 / ranked};
}

Accuracy accuracy_from(const Terms& terms, std::string name, const learn::Scorecard& card) {
  const PartAccuracy whole = means_of("", card.whole);
  Accuracy accuracy{std::move(name), whole.predictions, whole.logloss, whole.top1, whole.top5, {}};
  if (card.parts.size() < 2) {
    return accuracy;
  }
  for (const auto& [part, marks] : card.parts) {
    const auto [signature, argument] = part;
    const std::string predicate = write_signature(terms, Term{static_cast<uint32_t>(signature)},
                                                  static_cast<size_t>(signature >> 32U));
    accuracy.parts.push_back(
        means_of(argument == 0 ? "predicate" : fmt::format("{}:{}", predicate, argument), marks));
  }
  return accuracy;
}

}  // namespace

Accuracy accuracy_of(const Inputs& inputs, const Model& model, std::span<const Atoms> sequences,
                     size_t threads) {
  return accuracy_from(
      inputs.terms, "model",
      learn::assess_model(inputs.terms, model, sequences, {true, threads, inputs.limits}));
}

std::vector<Accuracy> baselines_for(const Terms& terms, std::span<const Atoms> training,
                                    std::span<const Atoms> test, bool with_end, size_t threads) {
  constexpr std::array<std::pair<size_t, const char*>, 3> orders{
      {{2, "bigram"}, {3, "trigram"}, {5, "5-gram"}}};
  std::vector<Accuracy> baselines(orders.size());
  parallel_for(orders.size(), threads, [&](size_t task) {
    const size_t index = orders.size() - 1 - task;  // the slowest first
    const auto [order, name] = orders.at(index);
    baselines[index] =
        accuracy_from(terms, name, learn::assess_ngram(terms, order, training, test, with_end));
  });
  return baselines;
}

}  // namespace lohmm::jobs
