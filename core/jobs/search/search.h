#pragma once

#include <cstdint>
#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/monitor.h"
#include "jobs/frame/workspace.h"
#include "jobs/model/assess.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct SearchRequest {
  std::string model;
  std::vector<std::string> data;
  std::string method = "auto";
  bool remember = false;
  std::optional<size_t> hidden;
  bool end = false;
  std::optional<std::string> score;
  double holdout = 0;
  std::optional<std::string> moves;
  bool naive = false;
  std::optional<std::string> m_step;
  std::optional<size_t> beam;
  std::optional<size_t> restarts;
  std::optional<size_t> max_moves;
  std::optional<size_t> max_transitions;
  double seconds = 0;
  std::optional<double> pseudocount;
  bool skip_impossible = false;
  uint64_t seed = 1;
  size_t threads = 0;
  ImportOptions import;
  LOHMM_FIELDS(model, data, method, remember, hidden, end, score, holdout, moves, naive, m_step,
               beam, restarts, max_moves, max_transitions, seconds, pseudocount, skip_impossible,
               seed, threads, import)
  void list_options(OptionList& options);

  bool has_sagem_options() const {
    return !model.empty() || remember || hidden || score || moves || naive || m_step || beam ||
           restarts || max_moves || pseudocount;
  }
};

struct SearchCandidate {
  std::string kind;
  std::string clause;
  std::string sentence;
  double gain = 0;  ///< An estimate.
  LOHMM_FIELDS(kind, clause, sentence, gain)
};

struct SearchStep {
  /// "start"; then of SAGEM "train", "add", "exception", "split", "remove", "generalise" or
  /// "merge", and of the predictive search "rules", "mixture" or "states".
  std::string kind;
  std::string clause;    ///< The transition or bodies that the move is about; may be empty.
  std::string sentence;  ///< Terms in it stand between backquotes.
  double gain = 0;       ///< In the score, or for the predictive search in held-out log-likelihood.
  std::optional<double> score;  ///< None if a held-out sequence is impossible.
  double loglik = 0;
  size_t transitions = 0;
  std::optional<double> heldout_logloss;  ///< Of the predictive search, as in its path.
  std::vector<SearchCandidate> runners_up;
  std::optional<std::string> text;  ///< With `snapshots`: the model as a .lohmm file.
  LOHMM_FIELDS(kind, clause, sentence, gain, score, loglik, transitions, heldout_logloss,
               runners_up, text)
  LOHMM_PAGE_FIELDS(text)
};

/// The steps to the best model so far: those reported before up to `first_step`, then `steps`.
struct SearchProgress {
  size_t first_step = 0;
  std::vector<SearchStep> steps;
  double seconds = 0;
  LOHMM_FIELDS(first_step, steps, seconds)
};

/// A model that the predictive search passed through, fitted without a part of the data.
struct SearchPoint {
  size_t transitions = 0;
  std::optional<double> heldout_logloss;  ///< On that part. None if the data is too small to part.
  std::string description;
  LOHMM_FIELDS(transitions, heldout_logloss, description)
};

struct SearchFinding {
  std::string sentence;  ///< Terms in it stand between backquotes.
  double gain = 0;       ///< In log-likelihood, on the data that it was found in.
  size_t count = 0;      ///< The predictions that it applies to.
  LOHMM_FIELDS(sentence, gain, count)
};

struct SearchResult {
  std::string method;           ///< "predictive" or "sagem".
  std::string text;             ///< The best model, as a .lohmm file.
  double loglik = 0;            ///< On the sequences searched on.
  std::optional<double> score;  ///< Of the predictive search, the score "mdl".
  size_t transitions = 0;
  size_t free_parameters = 0;
  std::vector<SearchStep> steps;  ///< From the trained start, without their texts.
  std::vector<SearchPoint> path;  ///< Each model that beat all smaller ones, from the smallest up.
  std::vector<SearchFinding> findings;  ///< What the model has learned, the largest gains first.
  /// How it predicts the sequences of `holdout`. Without those, the predictive search gives its
  /// choice before the last fit, on data that it was chosen by.
  std::optional<Accuracy> heldout;
  std::vector<Accuracy> baselines;  ///< N-grams, trained and judged on the same data.
  size_t training_atoms = 0;
  size_t heldout_atoms = 0;
  std::optional<double> heldout_loglik;
  std::optional<double> start_heldout_loglik;
  std::string stop_reason;              ///< "converged", "moves", "time" or "stopped".
  std::vector<size_t> skipped;          ///< Impossible sequences, counted from 1.
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(method, text, loglik, score, transitions, free_parameters, steps, path, findings,
               heldout, baselines, training_atoms, heldout_atoms, heldout_loglik,
               start_heldout_loglik, stop_reason, skipped, diagnostics)
};

/// Learns a model's structure. With `snapshots`, progress has each step's model.
SearchResult search(Workspace& workspace, const SearchRequest& request,
                    const Monitor<SearchProgress>& monitor = {}, bool snapshots = false);
struct Search : PublicJob<"search", search> {
  static std::string output_name(const SearchRequest& request);
  static SearchRequest in_use(SearchRequest request);
};

}  // namespace lohmm::jobs
