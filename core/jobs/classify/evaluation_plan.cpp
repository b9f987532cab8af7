#include "jobs/classify/evaluation_plan.h"

#include <fmt/core.h>

#include "classify/predictor.h"
#include "classify/stack.h"
#include "jobs/train/training_set.h"
#include "logic/option_checks.h"

namespace lohmm::jobs {
namespace {

void validate(const EvaluateRequest& request) {
  const int protocols = (request.leave_one_out ? 1 : 0) + (request.per_class > 0 ? 1 : 0) +
                        (request.test.empty() ? 0 : 1);
  if (protocols > 1) {
    throw InputError("choose one of leave-one-out, draws for each class, and test files");
  }
  check_options(request);
  if (request.repeats > 1 && (request.leave_one_out || !request.test.empty())) {
    throw InputError("only folds and draws can be repeated: the other splits never change");
  }
  if (request.methods.empty()) {
    throw InputError("there is no method to evaluate");
  }
}

/// Test files are read with the settings, such as bin edges, that the training files settled.
Inputs inputs_of(Workspace& workspace, const EvaluateRequest& request) {
  validate(request);
  Inputs inputs = load_any(workspace, request.options.model, request.data, request.import);
  if (request.test.empty()) {
    return inputs;
  }
  return load_any(workspace, request.options.model, joined_files(request.data, request.test),
                  overlay(request.import, inputs.loaded->options));
}

}  // namespace

EvaluationPlan::EvaluationPlan(Workspace& workspace, const EvaluateRequest& request)
    : inputs(inputs_of(workspace, request)),
      labelled(labelled_sequences(inputs)),
      request_(request) {
  for (const std::string& method : request.methods) {
    settings_.push_back(settings_of(method, request.options, inputs));
  }
  check_coverage(inputs);
  for (size_t index = 0; index < labelled.sequences.size(); ++index) {
    const bool is_test = comes_from(inputs.data(), labelled.sequences[index], request.test);
    (is_test ? given_.test : given_.training).push_back(index);
  }
  check_sizes();
}

void EvaluationPlan::check_sizes() {
  if (!request_.test.empty() && (given_.test.empty() || given_.training.empty())) {
    throw InputError(
        fmt::format("no {} sequence has a label", given_.test.empty() ? "test" : "training"));
  }
  const auto members = labelled.examples.subset(given_.training).by_class();
  for (size_t label = 0; label < members.size(); ++label) {
    if (members[label].empty()) {
      inputs.diagnostics.push_back(
          {Severity::warning,
           fmt::format("the class '{}' is in the test files only", labelled.classes[label])});
    } else if (members[label].size() <= request_.per_class) {
      throw InputError(
          fmt::format("the class '{}' has {} sequences, so drawing {} leaves none to test",
                      labelled.classes[label], members[label].size(), request_.per_class));
    }
  }
  if (!request_.leave_one_out && request_.per_class == 0 && request_.test.empty() &&
      request_.folds > labelled.sequences.size()) {
    throw InputError(fmt::format("{} folds need as many labelled sequences, and there are {}",
                                 request_.folds, labelled.sequences.size()),
                     "ask for fewer folds, or for leave-one-out");
  }
}

size_t EvaluationPlan::split_count() const {
  if (request_.leave_one_out) {
    return labelled.sequences.size();
  }
  return request_.repeats * (request_.per_class > 0 || !request_.test.empty() ? 1 : request_.folds);
}

classify::Partition EvaluationPlan::partition(size_t split) const {
  if (!request_.test.empty()) {
    return given_;
  }
  if (request_.leave_one_out) {
    classify::Partition partition{given_.training, {split}};
    partition.training.erase(partition.training.begin() + static_cast<ptrdiff_t>(split));
    return partition;
  }
  const size_t per_repeat = split_count() / request_.repeats;
  Random random(request_.options.seed, 1 + split / per_repeat);
  return request_.per_class > 0
             ? classify::draw_per_class(labelled.examples, request_.per_class, random)
             : classify::stratified_folds(labelled.examples, request_.folds,
                                          random)[split % per_repeat];
}

SplitResult EvaluationPlan::run(size_t split) const {
  if (split >= split_count()) {
    throw InputError(
        fmt::format("there is no split {}: there are {}, from 0", split, split_count()));
  }
  const classify::Partition parts = partition(split);
  const classify::Examples training = labelled.examples.subset(parts.training);
  const classify::Examples test = labelled.examples.subset(parts.test);
  SplitResult result{split, {}};
  for (const classify::Settings& settings : settings_) {
    Terms terms = inputs.terms;
    const classify::Classifier classifier = classify::train_classifier(terms, training, settings);
    classify::Scores scores =
        classify::Predictor(terms, classifier, settings.limits).scores(test.sequences);
    std::vector<Prediction>& predictions = result.predictions.emplace_back();
    for (size_t index = 0; index < test.size(); ++index) {
      const auto chances = scores[index];
      classify::softmax(chances);
      const size_t best = std::max_element(chances.begin(), chances.end()) - chances.begin();
      predictions.push_back({split, labelled.sequences[parts.test[index]] + 1, test.labels[index],
                             best, chances[best]});
    }
  }
  return result;
}

std::string EvaluationPlan::protocol() const {
  if (!request_.test.empty()) {
    return fmt::format("trained on {} sequences, tested on {}", given_.training.size(),
                       given_.test.size());
  }
  const std::string times = request_.repeats > 1 ? fmt::format(", {} times", request_.repeats) : "";
  const std::string kind = request_.leave_one_out ? "leave-one-out"
                           : request_.per_class > 0
                               ? fmt::format("{} of each class drawn to train", request_.per_class)
                               : fmt::format("stratified {}-fold", request_.folds);
  return fmt::format("{}{}, on {} sequences", kind, times, labelled.sequences.size());
}

}  // namespace lohmm::jobs
