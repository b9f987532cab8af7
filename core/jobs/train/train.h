#pragma once

#include <cstdint>
#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/monitor.h"
#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct TrainRequest {
  std::string model;
  std::vector<std::string> data;
  size_t iterations = 1000;
  double tolerance = 0.1;
  std::optional<double> pseudocount;
  size_t restarts = 0;
  bool random_start = false;
  std::vector<std::string> freeze;
  double holdout = 0;
  std::vector<std::string> validation;
  size_t patience = 10;
  bool skip_impossible = false;
  uint64_t seed = 1;
  size_t threads = 0;
  ImportOptions import;
  size_t first_run = 0;  ///< For a part of a request; see train_parts.h.
  LOHMM_FIELDS(model, data, iterations, tolerance, pseudocount, restarts, random_start, freeze,
               holdout, validation, patience, skip_impossible, seed, threads, import, first_run)
  LOHMM_PAGE_FIELDS(first_run)
  void list_options(OptionList& options);
};

/// Log-likelihoods in one run. Entry i is after i updates.
struct TrainRun {
  std::vector<double> history;
  /// Empty without held-out data; none where a held-out sequence is impossible.
  std::vector<std::optional<double>> heldout_history;
  LOHMM_FIELDS(history, heldout_history)
};

struct TrainProgress {
  std::vector<TrainRun> runs;  ///< So far; the last is under way.
  size_t planned_runs = 1;
  size_t training_atoms = 0;
  size_t heldout_atoms = 0;
  double fraction = 0;  ///< An estimate of the work done, from 0 to 1.
  /// With `snapshots`, the best model so far as a .lohmm file; none if it is the one sent last.
  std::optional<std::string> best_text;
  LOHMM_FIELDS(runs, planned_runs, training_atoms, heldout_atoms, fraction, best_text)
  LOHMM_PAGE_FIELDS(planned_runs, training_atoms, heldout_atoms, best_text)
};

struct TrainResult {
  std::string text;             ///< The model's file with the trained probabilities.
  double loglik = 0;            ///< Of that model, on the sequences trained on.
  std::vector<double> history;  ///< Of the best run.
  std::optional<double> heldout_loglik;
  size_t training_atoms = 0;
  size_t heldout_atoms = 0;
  size_t iterations = 0;  ///< The updates that led to the model.
  /// Why the best run ended: "converged", "iterations" or "heldout"; or "stopped" by the caller.
  std::string stop_reason;
  size_t free_parameters = 0;
  double aic = 0;
  double bic = 0;
  std::vector<TrainRun> runs;
  size_t best_run = 0;                  ///< An index into `runs`.
  std::vector<size_t> skipped;          ///< Impossible sequences, counted from 1.
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(text, loglik, history, heldout_loglik, training_atoms, heldout_atoms, iterations,
               stop_reason, free_parameters, aic, bic, runs, best_run, skipped, diagnostics)
};

/// `snapshots` is for a caller that may have to kill the job, as a page does with its worker.
TrainResult train(Workspace& workspace, const TrainRequest& request,
                  const Monitor<TrainProgress>& monitor = {}, bool snapshots = false);
struct Train : PublicJob<"train", train> {
  static std::string output_name(const TrainRequest& request);
};

}  // namespace lohmm::jobs
