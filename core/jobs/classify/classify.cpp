#include "jobs/classify/classify.h"

#include <fmt/core.h>

#include <cmath>

#include "classify/predictor.h"
#include "classify/stack.h"
#include "jobs/classify/classifier_file.h"
#include "jobs/classify/labelled.h"
#include "jobs/frame/json.h"
#include "logic/options.h"
#include "logic/writer.h"

namespace lohmm::jobs {
namespace {

SvmChoice choice_in(const classify::FisherSvm& svm) {
  const classify::Machines& machines = svm.machines;
  SvmChoice choice{machines.gamma == 0 ? "linear" : "gaussian",
                   svm.space.diagonal ? "diagonal" : "none", machines.cost,
                   machines.gamma == 0 ? std::nullopt : std::optional(machines.gamma), 0};
  for (size_t member = 0; member < svm.members.size(); ++member) {
    const auto supports = [&](const std::vector<double>& row) {
      return row[member] != 0;
    };
    choice.support_vectors +=
        std::any_of(machines.coefficients.begin(), machines.coefficients.end(), supports) ? 1 : 0;
  }
  return choice;
}

PredictedSequence prediction_of(const Dataset& data, size_t sequence,
                                std::span<const double> scores,
                                const std::vector<std::string>& classes) {
  std::vector<double> chances(scores.begin(), scores.end());
  classify::softmax(chances);
  const size_t best = std::max_element(chances.begin(), chances.end()) - chances.begin();
  return {std::string(data.id(sequence)), classes[best], chances[best], chances,
          std::string(data.label(sequence))};
}

size_t index_of_sequence(const Dataset& data, size_t number) {
  if (number < 1 || number > data.size()) {
    throw InputError(fmt::format("there is no sequence {}: the data has {}, counted from 1", number,
                                 data.size()));
  }
  return number - 1;
}

Explanation explanation_of(Inputs& inputs, classify::Predictor& predictor, size_t sequence,
                           const std::vector<std::string>& classes) {
  constexpr size_t longest = 1000;  // each position costs a prediction of the whole sequence
  constexpr size_t most_reasons = 20;
  const Atoms atoms = inputs.data().atoms(sequence);
  const classify::Scores scores = predictor.scores({&atoms, 1});
  Explanation explanation;
  explanation.classes = classes;
  explanation.prediction = prediction_of(inputs.data(), sequence, scores[0], classes);
  const auto number_of = [&](const std::string& label) -> size_t {
    return std::find(classes.begin(), classes.end(), label) - classes.begin();
  };
  const size_t best = number_of(explanation.prediction.label);
  size_t rival = number_of(explanation.prediction.actual);
  if (rival == best || rival == classes.size()) {
    std::vector<double> others(scores[0].begin(), scores[0].end());
    others[best] = -HUGE_VAL;
    rival = std::max_element(others.begin(), others.end()) - others.begin();
  }
  explanation.rival = classes[rival];
  if (atoms.size() <= longest) {
    const auto falls = classify::evidence_by_position(inputs.terms, predictor, atoms, best, rival);
    for (size_t position = 0; position < atoms.size(); ++position) {
      explanation.positions.push_back(
          {write_term(inputs.terms, atoms[position], {.max_length = 200}), falls[position]});
    }
  }
  for (classify::Evidence& evidence : predictor.evidence(atoms, best, rival)) {
    if (explanation.transitions.size() < most_reasons) {
      explanation.transitions.push_back({std::move(evidence.what), evidence.weight});
    }
  }
  return explanation;
}

}  // namespace

void ClassifyTrainRequest::list_options(OptionList& list) {
  list.data(data);
  list.add(method, {.placeholder = "METHOD",
                    .label = "Method",
                    .help = "How to classify",
                    .noun = "the method",
                    .choices = method_choices()});
  list.include(options);
  list.include(import);
}

ClassifyTrainResult classify_train(Workspace& workspace, const ClassifyTrainRequest& request) {
  Inputs inputs = load_any(workspace, request.options.model, request.data, request.import);
  const classify::Settings settings = settings_of(request.method, request.options, inputs);
  const Labelled labelled = labelled_sequences(inputs);
  check_coverage(inputs);
  const classify::Classifier classifier =
      classify::train_classifier(inputs.terms, labelled.examples, settings);
  ClassifierFile file = to_file(inputs.terms, classifier);
  file.method = request.method;
  file.classes = labelled.classes;
  keep_reading(file, *inputs.loaded);
  return {to_json(file) + "\n", labelled.classes, labelled.sequences.size(),
          classifier.svm ? std::optional(choice_in(*classifier.svm)) : std::nullopt,
          inputs.diagnostics};
}

void PredictRequest::list_options(OptionList& options) {
  options.model(classifier, {.flag = "CLASSIFIER", .help = "A file from classify train"});
  options.data(data);
  options.add(explain, {.help = "Show what spoke for the class of this sequence, counted from 1",
                        .least = 1});
  options.include(import);
}

PredictResult classify_predict(Workspace& workspace, const PredictRequest& request) {
  constexpr size_t batch = 1000;  // bounds the memory of Fisher scores and kernel rows
  const ClassifierFile file = read_classifier_file(workspace, request.classifier);
  Inputs inputs = load_data(workspace, request.data, request.import, saved_reading(file));
  const Dataset& data = inputs.data();
  Dataset storage;
  const classify::Classifier classifier =
      from_file(inputs.terms, file, request.classifier, storage);
  classify::Predictor predictor(inputs.terms, classifier, inputs.limits);
  PredictResult result;
  result.classes = file.classes;
  result.diagnostics = inputs.diagnostics;
  const std::vector<Atoms> sequences = data.sequences();
  double labelled = 0;
  double right = 0;
  for (size_t first = 0; first < data.size(); first += batch) {
    const classify::Scores scores =
        predictor.scores(std::span(sequences).subspan(first, std::min(batch, data.size() - first)));
    for (size_t row = 0; row < scores.size(); ++row) {
      result.sequences.push_back(prediction_of(data, first + row, scores[row], file.classes));
      const PredictedSequence& last = result.sequences.back();
      labelled += std::count(file.classes.begin(), file.classes.end(), last.actual) > 0 ? 1 : 0;
      right += last.actual == last.label ? 1 : 0;
    }
  }
  result.accuracy = labelled > 0 ? std::optional(right / labelled) : std::nullopt;
  if (request.explain) {
    result.explanation =
        explanation_of(inputs, predictor, index_of_sequence(data, *request.explain), file.classes);
  }
  return result;
}

Explanation classify_explain(Workspace& workspace, const ExplainRequest& request) {
  Inputs inputs = load_any(workspace, request.options.model, request.data, request.import);
  const size_t sequence = index_of_sequence(inputs.data(), request.sequence);
  const Labelled labelled = labelled_sequences(inputs);
  std::vector<size_t> others;
  for (size_t index = 0; index < labelled.sequences.size(); ++index) {
    if (labelled.sequences[index] != sequence) {
      others.push_back(index);
    }
  }
  const classify::Classifier classifier =
      classify::train_classifier(inputs.terms, labelled.examples.subset(others),
                                 settings_of(request.method, request.options, inputs));
  classify::Predictor predictor(inputs.terms, classifier, inputs.limits);
  return explanation_of(inputs, predictor, sequence, labelled.classes);
}

}  // namespace lohmm::jobs
