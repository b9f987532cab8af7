#pragma once

#include "jobs/classify/classifier_options.h"
#include "jobs/frame/job.h"
#include "jobs/frame/monitor.h"
#include "jobs/frame/workspace.h"

namespace lohmm::jobs {

struct EvaluateRequest {
  std::vector<std::string> data;
  ImportOptions import;
  std::vector<std::string> methods{"auto"};
  ClassifierOptions options;
  // Stratified k-fold, unless one of the next three is given.
  size_t folds = 10;
  bool leave_one_out = false;
  size_t per_class = 0;
  std::vector<std::string> test;
  size_t repeats = 1;
  size_t threads = 0;
  LOHMM_FIELDS(data, import, methods, options, folds, leave_one_out, per_class, test, repeats,
               threads)
  void list_options(OptionList& list);
};

struct Prediction {
  size_t split = 0;
  size_t sequence = 0;  ///< From 1, among the sequences of `data` and then of `test`.
  size_t actual = 0;    ///< An index into the classes.
  size_t predicted = 0;
  double confidence = 0;
  LOHMM_FIELDS(split, sequence, actual, predicted, confidence)
};

struct ClassReport {
  std::string label;
  size_t tested = 0;
  std::optional<double> precision;  ///< None if the class was never predicted.
  std::optional<double> recall;     ///< None if it was never tested.
  LOHMM_FIELDS(label, tested, precision, recall)
};

struct MethodReport {
  std::string method;
  double accuracy = 0;
  double standard_error = 0;
  /// The standard deviation over folds or draws; none for leave-one-out and for a single split.
  std::optional<double> spread;
  std::vector<double> split_accuracies;
  std::vector<ClassReport> classes;
  std::vector<std::vector<size_t>> confusion;  ///< By actual class, then predicted.
  std::vector<Prediction> predictions;
  LOHMM_FIELDS(method, accuracy, standard_error, spread, split_accuracies, classes, confusion,
               predictions)
};

/// The exact sign test over sequences, which is McNemar's where each is tested once.
struct Comparison {
  std::string first;
  std::string second;
  size_t wins = 0;  ///< Of the first.
  size_t losses = 0;
  double p_value = 1;
  LOHMM_FIELDS(first, second, wins, losses, p_value)
};

struct EvaluateResult {
  double accuracy = 0;   ///< Of the first method.
  std::string protocol;  ///< In words.
  std::vector<std::string> classes;
  double majority = 0;  ///< The accuracy of always naming the class that was tested most.
  size_t splits = 0;    ///< That were finished.
  bool stopped = false;
  std::vector<MethodReport> methods;
  std::vector<Comparison> comparisons;  ///< Of each two methods.
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(accuracy, protocol, classes, majority, splits, stopped, methods, comparisons,
               diagnostics)
};

struct EvaluateProgress {
  size_t done = 0;
  size_t splits = 0;
  LOHMM_FIELDS(done, splits)
};

EvaluateResult evaluate(Workspace& workspace, const EvaluateRequest& request,
                        const Monitor<EvaluateProgress>& monitor = {}, bool snapshots = false);
struct Evaluate : PublicJob<"evaluate", evaluate, "classify evaluate"> {
  static EvaluateRequest in_use(EvaluateRequest request);
};

// The same in pieces, for a pool of workers that share no memory.

struct SplitResult {
  size_t split = 0;
  std::vector<std::vector<Prediction>> predictions;  ///< By method.
  LOHMM_FIELDS(split, predictions)
};

/// Checks the request; `splits` is how many there are.
EvaluateProgress evaluate_plan(Workspace& workspace, const EvaluateRequest& request);
struct EvaluatePlan : PageJob<"evaluate_plan", evaluate_plan> {};

struct SplitRequest {
  EvaluateRequest request;
  size_t split = 0;  ///< From 0.
  LOHMM_FIELDS(request, split)
};

SplitResult evaluate_split(Workspace& workspace, const SplitRequest& request);
struct EvaluateSplit : PageJob<"evaluate_split", evaluate_split> {};

struct MergeRequest {
  EvaluateRequest request;
  std::vector<SplitResult> splits;  ///< Some or all, in any order.
  LOHMM_FIELDS(request, splits)
};

EvaluateResult evaluate_merge(Workspace& workspace, const MergeRequest& request);
struct EvaluateMerge : PageJob<"evaluate_merge", evaluate_merge> {};

}  // namespace lohmm::jobs
