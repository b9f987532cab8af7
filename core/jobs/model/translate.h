#pragma once

#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct TranslateRequest {
  std::string model;
  std::string to = "lohmm";
  size_t max_transitions = 100'000;
  LOHMM_FIELDS(model, to, max_transitions)
  void list_options(OptionList& options);
};

/// An ordinary HMM. A matrix has a row for each state.
struct HmmMatrices {
  std::vector<std::string> states;
  std::vector<std::string> symbols;
  std::vector<double> initial;
  std::vector<std::vector<double>> transitions;
  std::vector<std::vector<double>> emissions;
  LOHMM_FIELDS(states, symbols, initial, transitions, emissions)
};

struct TranslateResult {
  std::string text;        ///< A .lohmm file, a PRISM program or an HMM.
  std::string from;        ///< "lohmm", "grammar" or "hmm".
  bool unchanged = false;  ///< The input has the form already, and `text` is its own.
  size_t transitions = 0;
  size_t free_parameters = 0;
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  std::optional<HmmMatrices> hmm;       ///< For the form "hmm".
  LOHMM_FIELDS(text, from, unchanged, transitions, free_parameters, diagnostics, hmm)
};

/// The result gives every sequence the probability that the input gives it.
TranslateResult translate(Workspace& workspace, const TranslateRequest& request);
struct Translate : PublicJob<"translate", translate> {};

struct ModelRequest {
  std::string model;
  LOHMM_FIELDS(model)
};

/// Of the model that `translate` makes for "flat".
struct FlatSize {
  std::string kind;  ///< "exact", "at_least" or "unbounded".
  size_t states = 0;
  double free_parameters = 0;
  std::string reason;    ///< Why the figures are not exact.
  std::string sentence;  ///< All that in words.
  LOHMM_FIELDS(kind, states, free_parameters, reason, sentence)
};

FlatSize flat_size(Workspace& workspace, const ModelRequest& request);
struct MeasureFlat : PageJob<"flat_size", flat_size> {};

/// What a file is written as, whether or not it has errors.
struct NotationResult {
  std::string notation;  ///< "lohmm", "grammar" or "hmm".
  bool ok = false;       ///< It has no error.
  LOHMM_FIELDS(notation, ok)
};

NotationResult notation(Workspace& workspace, const ModelRequest& request);
struct FindNotation : PageJob<"notation", notation> {};

/// Whether the name is that of a small file with a faultless model, grammar or HMM.
bool holds_model(Workspace& workspace, const std::string& name);

}  // namespace lohmm::jobs
