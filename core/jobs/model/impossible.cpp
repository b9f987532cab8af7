#include "jobs/model/impossible.h"

#include <fmt/core.h>

#include <cmath>

#include "jobs/frame/weights.h"
#include "logic/option_names.h"
#include "lohmm/infer/impossible.h"

namespace lohmm::jobs {

std::optional<double> if_possible(double loglik) {
  return loglik > -HUGE_VAL ? std::optional(loglik) : std::nullopt;
}

std::optional<double> logloss_of(double loglik, double predictions) {
  const bool exists = loglik > -HUGE_VAL && predictions > 0;
  return exists ? std::optional(std::max(0.0, -loglik / predictions)) : std::nullopt;
}

std::vector<size_t> impossible_among(std::span<const double> logliks) {
  std::vector<size_t> indices;
  for (size_t index = 0; index < logliks.size(); ++index) {
    if (logliks[index] == -HUGE_VAL) {
      indices.push_back(index);
    }
  }
  return indices;
}

std::vector<Impossibility> explain(Inputs& inputs, std::span<const size_t> impossible) {
  if (impossible.empty()) {
    return {};
  }
  const std::vector<Atoms> sequences = inputs.data().sequences(impossible);
  std::vector<Impossibility> reasons;
  for (Obstacle& obstacle : find_obstacles(inputs.terms, inputs.model, sequences, inputs.limits)) {
    reasons.push_back({obstacle.position, std::move(obstacle.reason)});
  }
  return reasons;
}

std::vector<Diagnostic> remark_on_impossible(Inputs& inputs, std::span<const size_t> impossible,
                                             Severity severity) {
  const auto shown = impossible.first(std::min<size_t>(impossible.size(), 10));
  const std::vector<Impossibility> reasons = explain(inputs, shown);
  std::vector<Diagnostic> remarks;
  for (size_t index = 0; index < shown.size(); ++index) {
    const Impossibility& why = reasons[index];
    const bool at_end = why.position > inputs.data().atoms(shown[index]).size();
    const std::string message =
        fmt::format("{} is impossible at {}: {}", inputs.data().describe(shown[index]),
                    at_end ? "its end" : fmt::format("position {}", why.position), why.reason);
    remarks.push_back(remark_on(inputs.data(), shown[index], message, severity));
  }
  if (shown.size() < impossible.size()) {
    Diagnostic& rest = remarks.emplace_back();
    rest.severity = severity;
    rest.message = fmt::format("{} sequences in all are impossible", impossible.size());
  }
  return remarks;
}

std::vector<size_t> possible_sequences(Inputs& inputs, std::span<const double> logliks, bool skip,
                                       std::vector<size_t>& skipped,
                                       std::vector<Diagnostic>& warnings) {
  if (inputs.skips_every_atom) {
    throw InputError("the model emits none of the data's atoms, so it can learn nothing from them",
                     "make a new model from this data");
  }
  const std::vector<size_t> counted = sequences_that_count(inputs.data());
  std::vector<size_t> impossible = impossible_among(logliks);
  std::erase_if(impossible, [&](size_t sequence) { return inputs.data().weight(sequence) == 0; });
  std::vector<Diagnostic> remarks =
      remark_on_impossible(inputs, impossible, skip ? Severity::warning : Severity::error);
  if (!remarks.empty() && !skip) {
    remarks.back().hint =
        "mend the model, or skip impossible sequences (" + option_name("skip-impossible") + ")";
    throw InputError(std::move(remarks));
  }
  warnings.insert(warnings.end(), remarks.begin(), remarks.end());
  std::vector<size_t> possible;
  for (const size_t sequence : counted) {
    if (logliks[sequence] > -HUGE_VAL) {
      possible.push_back(sequence);
    } else {
      skipped.push_back(sequence + 1);
    }
  }
  if (possible.empty()) {
    throw InputError(skipped.empty() ? "there is no sequence to train on"
                                     : "every sequence to train on is impossible");
  }
  return possible;
}

}  // namespace lohmm::jobs
