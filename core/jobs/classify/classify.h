#pragma once

#include "jobs/classify/classifier_options.h"
#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"

namespace lohmm::jobs {

struct ClassifyTrainRequest {
  std::vector<std::string> data;
  ImportOptions import;
  std::string method = "auto";
  ClassifierOptions options;
  LOHMM_FIELDS(data, import, method, options)
  void list_options(OptionList& list);
};

struct SvmChoice {
  std::string kernel;
  std::string scaling;
  double cost = 0;
  std::optional<double> gamma;
  size_t support_vectors = 0;
  LOHMM_FIELDS(kernel, scaling, cost, gamma, support_vectors)
};

struct ClassifyTrainResult {
  std::string text;  ///< The classifier's file.
  std::vector<std::string> classes;
  size_t sequences = 0;
  std::optional<SvmChoice> svm;
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(text, classes, sequences, svm, diagnostics)
};

ClassifyTrainResult classify_train(Workspace& workspace, const ClassifyTrainRequest& request);
struct ClassifyTrain : PublicJob<"classify_train", classify_train> {};

struct PredictRequest {
  std::string classifier;
  std::vector<std::string> data;
  ImportOptions import;
  std::optional<size_t> explain;
  LOHMM_FIELDS(classifier, data, import, explain)
  void list_options(OptionList& options);
};

struct PredictedSequence {
  std::string id;
  std::string label;  ///< The likeliest class.
  double confidence = 0;
  std::vector<double> probabilities;  ///< By class.
  std::string actual;                 ///< The label that the data gives it, if any.
  LOHMM_FIELDS(id, label, confidence, probabilities, actual)
};

struct Reason {
  std::string what;
  double weight = 0;  ///< In log-odds: above 0 for the predicted class, below for its rival.
  LOHMM_FIELDS(what, weight)
};

struct Explanation {
  PredictedSequence prediction;
  std::vector<std::string> classes;
  std::string rival;  ///< The actual class if the prediction is wrong, and else the runner-up.
  /// Each atom, with the fall in log-odds when it is missing. Empty past 1,000 atoms.
  std::vector<Reason> positions;
  std::vector<Reason> transitions;  ///< And draws; the strongest 20.
  LOHMM_FIELDS(prediction, classes, rival, positions, transitions)
};

struct PredictResult {
  std::vector<std::string> classes;
  std::vector<PredictedSequence> sequences;
  std::optional<double> accuracy;  ///< On the sequences whose label is one of the classes.
  std::optional<Explanation> explanation;
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(classes, sequences, accuracy, explanation, diagnostics)
};

PredictResult classify_predict(Workspace& workspace, const PredictRequest& request);
struct ClassifyPredict : PublicJob<"classify_predict", classify_predict> {};

struct ExplainRequest {
  std::vector<std::string> data;
  ImportOptions import;
  std::string method = "auto";
  ClassifierOptions options;
  size_t sequence = 1;  ///< Counted from 1.
  LOHMM_FIELDS(data, import, method, options, sequence)
};

/// Explains one sequence by a classifier that is trained on all the others.
Explanation classify_explain(Workspace& workspace, const ExplainRequest& request);
struct ClassifyExplain : PageJob<"classify_explain", classify_explain> {};

}  // namespace lohmm::jobs
