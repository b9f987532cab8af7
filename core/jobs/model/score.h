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
  LOHMM_FIELDS(model, data, threads, import)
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
  LOHMM_FIELDS(id, label, length, loglik, impossible)
};

struct ScoreResult {
  std::optional<double> loglik;  ///< None, like AIC and BIC, if any sequence is impossible.
  size_t atoms = 0;
  size_t free_parameters = 0;
  std::optional<double> aic;
  std::optional<double> bic;
  std::vector<SequenceScore> sequences;
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(loglik, atoms, free_parameters, aic, bic, sequences, diagnostics)
};

ScoreResult score(Workspace& workspace, const ScoreRequest& request);
struct Score : PublicJob<"score", score> {};

}  // namespace lohmm::jobs
