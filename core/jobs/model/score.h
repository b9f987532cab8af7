#pragma once

#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct ScoreRequest {
  std::string model;
  std::vector<std::string> data;
  size_t threads = 0;
  ImportOptions import;
  size_t unusual = 10;
  bool surprises = false;
  std::string format;
  LOHMM_FIELDS(model, data, threads, import, unusual, surprises, format)
  void list_options(OptionList& options);
};

/// Why a sequence has probability 0.
struct Impossibility {
  size_t position = 0;  ///< The first atom that fails, from 1; length + 1 if the run cannot end.
  std::string reason;
  LOHMM_FIELDS(position, reason)
};

struct SequenceScore {
  std::string id;
  std::string label;
  size_t length = 0;
  std::optional<double> loglik;
  std::optional<Impossibility> impossible;
  double weight = 1;
  /// Minus the log-likelihood for each prediction: each atom, and the end if the model has one.
  std::optional<double> logloss;
  /// With `surprises`: minus the log-probability of each prediction, given the atoms before it.
  /// They stop before one that is impossible.
  std::vector<double> surprises;
  LOHMM_FIELDS(id, label, length, loglik, impossible, weight, logloss, surprises)
};

struct ScoreResult {
  /// Each sequence counts by its weight. None, like the other totals, if any is impossible.
  std::optional<double> loglik;
  size_t atoms = 0;
  size_t free_parameters = 0;
  std::optional<double> aic;
  std::optional<double> bic;
  std::vector<SequenceScore> sequences;
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  std::optional<double> logloss;
  /// Sequences counted from 1: the impossible ones, and then those with the highest log-loss.
  std::vector<size_t> unusual;
  std::string text;  ///< With `format`, a row for each sequence.
  LOHMM_FIELDS(loglik, atoms, free_parameters, aic, bic, sequences, diagnostics, logloss, unusual,
               text)
};

ScoreResult score(Workspace& workspace, const ScoreRequest& request);
struct Score : PublicJob<"score", score> {};

}  // namespace lohmm::jobs
