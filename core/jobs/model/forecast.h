#pragma once

#include <optional>

#include "jobs/frame/job.h"
#include "jobs/model/decode.h"

namespace lohmm::jobs {

struct ForecastRequest {
  std::string model;
  std::vector<std::string> data;
  std::string prefix;
  size_t steps = 5;
  size_t top = 5;
  ImportOptions import;
  LOHMM_FIELDS(model, data, prefix, steps, top, import)
  void list_options(OptionList& options);
};

/// One position ahead, whatever comes before it.
struct ForecastStep {
  std::vector<WeightedTerm> atoms;  ///< Likeliest first. A `_` is any one unlisted value.
  double ended = 0;                 ///< The probability that the sequence is over before it.
  bool exact = true;                ///< False if it is estimated from sampled runs.
  LOHMM_FIELDS(atoms, ended, exact)
};

struct ForecastRun {
  std::vector<std::string> atoms;
  bool ends = false;  ///< The sequence ends after them.
  double probability = 0;
  LOHMM_FIELDS(atoms, ends, probability)
};

struct SequenceForecast {
  std::string id;
  std::string label;
  size_t length = 0;
  std::optional<Impossibility> impossible;  ///< There is then no forecast.
  std::vector<ForecastStep> ahead;          ///< The first is for the next atom.
  std::vector<ForecastRun> continuations;   ///< Likeliest first.
  LOHMM_FIELDS(id, label, length, impossible, ahead, continuations)
};

struct ForecastResult {
  std::vector<SequenceForecast> sequences;
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(sequences, diagnostics)
};

ForecastResult forecast(Workspace& workspace, const ForecastRequest& request);
struct Forecast : PublicJob<"forecast", forecast> {};

}  // namespace lohmm::jobs
