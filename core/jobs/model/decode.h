#pragma once

#include <optional>

#include "jobs/frame/job.h"
#include "jobs/model/score.h"

namespace lohmm::jobs {

struct DecodeRequest {
  std::string model;
  std::vector<std::string> data;
  std::optional<size_t> sequence;
  bool transitions = false;
  bool posteriors = false;
  size_t next = 0;
  ImportOptions import;
  std::string format;
  LOHMM_FIELDS(model, data, sequence, transitions, posteriors, next, import, format)
  void list_options(OptionList& options);
};

struct WeightedTerm {
  std::string term;
  double probability = 0;
  LOHMM_FIELDS(term, probability)
};

struct NextAtoms {
  std::vector<WeightedTerm> atoms;  ///< Likeliest first.
  double end = 0;                   ///< The probability that the sequence stops here.
  LOHMM_FIELDS(atoms, end)
};

struct DecodedSequence {
  std::string id;
  std::string label;
  std::optional<double> logprob;  ///< Of the best path together with the atoms.
  std::optional<Impossibility> impossible;
  std::vector<std::string> atoms;   ///< With missing values filled in.
  std::vector<std::string> states;  ///< Length + 1 of them: atom t comes between t and t + 1.
  /// With `transitions`: the clause that leads to each state, then that of a silent `end`.
  /// Silent transitions on the way stand before it, each followed by "; ".
  std::vector<std::string> transitions;
  /// With `posteriors`: for each entry of `states`, the distribution there, likeliest first. A
  /// value that is drawn but never read shows as `_`, unless its domain is small.
  std::vector<std::vector<WeightedTerm>> posteriors;
  std::optional<NextAtoms> next;  ///< With `next`, also for a sequence that is only unfinished.
  LOHMM_FIELDS(id, label, logprob, impossible, atoms, states, transitions, posteriors, next)
};

struct DecodeResult {
  std::optional<double> logprob;  ///< The total; none if any sequence is impossible.
  std::vector<DecodedSequence> sequences;
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  /// The state that goes with an atom is the one after it in `states`, and not the one before.
  bool emits_on_arrival = false;
  std::string text;  ///< With `format`, a row for each atom.
  LOHMM_FIELDS(logprob, sequences, diagnostics, emits_on_arrival, text)
};

DecodeResult decode(Workspace& workspace, const DecodeRequest& request);
struct Decode : PublicJob<"decode", decode> {};

}  // namespace lohmm::jobs
