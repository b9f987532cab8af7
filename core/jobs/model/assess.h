#pragma once

#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct AssessRequest {
  std::string model;
  std::vector<std::string> data;
  std::vector<std::string> training;
  size_t threads = 0;
  ImportOptions import;
  LOHMM_FIELDS(model, data, training, threads, import)
  void list_options(OptionList& options);
};

/// How well one part of the atoms is predicted, given the parts before it.
struct PartAccuracy {
  std::string name;  ///< "predicate", or an argument as "cmd/2:1".
  size_t predictions = 0;
  std::optional<double> logloss;
  double top1 = 0;
  double top5 = 0;
  LOHMM_FIELDS(name, predictions, logloss, top1, top5)
};

struct Accuracy {
  std::string name;  ///< "model", "bigram", "trigram" or "5-gram".
  size_t predictions = 0;
  std::optional<double> logloss;
  double top1 = 0;
  double top5 = 0;
  std::vector<PartAccuracy> parts;
  LOHMM_FIELDS(name, predictions, logloss, top1, top5, parts)
};

struct AssessResult {
  size_t predictions = 0;  ///< Each atom is one, and so is each end in a model with `end`.
  /// Minus the log-likelihood for each prediction. None if a sequence is impossible.
  std::optional<double> logloss;
  double top1 = 0;                  ///< The share of predictions where the truth is the likeliest.
  double top5 = 0;                  ///< And where it is among the five likeliest.
  std::vector<PartAccuracy> parts;  ///< Empty if no atom has arguments.
  std::vector<Accuracy> baselines;
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(predictions, logloss, top1, top5, parts, baselines, diagnostics)
};

/// Predicts each atom of the data from those before it.
AssessResult assess(Workspace& workspace, const AssessRequest& request);
struct Assess : PublicJob<"assess", assess> {};

}  // namespace lohmm::jobs
