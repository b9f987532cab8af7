#include "jobs/model/score.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "jobs/frame/csv_text.h"
#include "jobs/model/impossible.h"
#include "jobs/model/portions.h"
#include "logic/options.h"
#include "lohmm/infer/evaluator.h"
#include "lohmm/surprise.h"
#include "stats/em.h"

namespace lohmm::jobs {
namespace {

void add_surprises(Inputs& inputs, size_t threads, std::vector<SequenceScore>& scores) {
  const size_t ends = has_end(inputs.model) ? 1 : 0;
  for_each_portion(
      inputs, inputs.model, inputs.data().sequences(), threads, [&](const Portion& portion) {
        const Weights weights(portion.trellis, portion.probabilities);
        SurpriseMeter meter(portion.trellis, weights);
        for (size_t index = 0; index < portion.trellis.sequence_count(); ++index) {
          SequenceScore& score = scores[portion.first + index];
          score.surprises = meter.measure(index);
          std::erase(score.surprises, HUGE_VAL);
          score.surprises.resize(std::min(score.surprises.size(), score.length + ends));
        }
      });
}

/// Indices, from the most unusual down.
std::vector<size_t> by_unusualness(const std::vector<SequenceScore>& scores) {
  std::vector<size_t> order(scores.size());
  std::iota(order.begin(), order.end(), 0);
  const auto loss_of = [&](size_t index) {
    return scores[index].impossible ? HUGE_VAL : scores[index].logloss.value_or(0);
  };
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t left, size_t right) { return loss_of(left) > loss_of(right); });
  return order;
}

std::string score_rows(const std::vector<SequenceScore>& scores, const std::vector<size_t>& order) {
  std::vector<size_t> ranks(order.size());
  for (size_t rank = 0; rank < order.size(); ++rank) {
    ranks[order[rank]] = rank + 1;
  }
  std::string text = "id,label,weight,length,loglik,logloss,rank\n";
  for (size_t index = 0; index < scores.size(); ++index) {
    const SequenceScore& score = scores[index];
    text += fmt::format("{},{},{},{},{},{},{}\n", csv_id(score.id, index), csv_cell(score.label),
                        score.weight, score.length, csv_number(score.loglik),
                        csv_number(score.logloss), ranks[index]);
  }
  return text;
}

}  // namespace

void ScoreRequest::list_options(OptionList& options) {
  options.model(model);
  options.data(data);
  options.add(unusual, {.help = "How many of the most unusual sequences to list"});
  options.add(surprises, {.help = "Give the loss of each single atom too"});
  options.key(format, {.help = "With \"csv\", the result has a table as its text"});
  options.threads(threads);
  options.include(import);
}

ScoreResult score(Workspace& workspace, const ScoreRequest& request) {
  const bool has_table = asks_for_csv(request.format);
  Inputs inputs = load(workspace, request.model, request.data, request.import);
  const Dataset& data = inputs.data();
  const std::vector<double> logliks =
      logliks_of(inputs, inputs.model, data.sequences(), request.threads);

  ScoreResult result;
  result.atoms = data.atom_count();
  result.free_parameters = free_parameters(inputs.terms, inputs.model);
  result.diagnostics = inputs.diagnostics;
  result.sequences.reserve(data.size());
  const size_t ends = has_end(inputs.model) ? 1 : 0;
  double predictions = 0;
  for (size_t index = 0; index < data.size(); ++index) {
    const size_t length = data.atoms(index).size();
    const auto own = static_cast<double>(length + ends);
    predictions += data.weight(index) * own;
    result.sequences.push_back({std::string(data.id(index)), std::string(data.label(index)), length,
                                if_possible(logliks[index]), std::nullopt, data.weight(index),
                                logloss_of(logliks[index], own)});
  }
  const std::vector<size_t> impossible = impossible_among(logliks);
  std::vector<Impossibility> reasons = explain(inputs, impossible);
  for (size_t index = 0; index < impossible.size(); ++index) {
    result.sequences[impossible[index]].impossible = std::move(reasons[index]);
  }
  const std::vector<double> weights = data.weights();
  result.loglik = if_possible(weighted_sum(logliks, weights));
  if (result.loglik) {
    result.logloss = logloss_of(*result.loglik, predictions);
    result.aic = aic(*result.loglik, result.free_parameters);
    result.bic =
        bic(*result.loglik, result.free_parameters, weighted_atoms(data.sequences(), weights));
  }
  if (request.surprises) {
    add_surprises(inputs, request.threads, result.sequences);
  }
  const std::vector<size_t> order = by_unusualness(result.sequences);
  for (size_t rank = 0; rank < std::min(request.unusual, order.size()); ++rank) {
    result.unusual.push_back(order[rank] + 1);
  }
  result.text = has_table ? score_rows(result.sequences, order) : "";
  return result;
}

}  // namespace lohmm::jobs
