#pragma once

#include <cstdint>
#include <optional>

#include "jobs/frame/job.h"
#include "jobs/model/decode.h"

namespace lohmm::jobs {

struct InferRequest {
  std::string model;
  std::string sequence;  ///< Atoms as on a line of plain text.
  LOHMM_FIELDS(model, sequence)
};

struct TrellisDraw {
  std::string selection;  ///< "argument 1 of emacs/2"
  std::string value;
  double probability = 0;
  LOHMM_FIELDS(selection, value, probability)
};

/// A transition, after any silent ones, with a value for each of their draws.
struct TrellisMove {
  std::string clause;  ///< Empty where a run that has ended stays in `end`.
  size_t line = 0;
  double probability = 1;      ///< Of the transitions alone.
  std::string abstract_state;  ///< The head before the draws.
  std::vector<TrellisDraw> draws;
  double logprob = 0;  ///< Of the transition and the draws.
  LOHMM_FIELDS(clause, line, probability, abstract_state, draws, logprob)
};

struct TrellisArc {
  size_t from = 0;    ///< A node of the column before.
  size_t move = 0;    ///< In the result's `moves`.
  bool best = false;  ///< Part of the likeliest way into its node.
  LOHMM_FIELDS(from, move, best)
};

/// Its values are logarithms, since they soon pass the range of a double. None stands for 0.
struct TrellisNode {
  std::string state;  ///< `?` is an identifier or an unlisted value that no atom has shown yet.
  std::vector<TrellisArc> arcs;
  double forward = 0;
  std::optional<double> backward;
  std::optional<double> posterior;
  double viterbi = 0;
  bool on_best_path = false;
  LOHMM_FIELDS(state, arcs, forward, backward, posterior, viterbi, on_best_path)
};

struct InferResult {
  std::vector<std::string> atoms;
  std::optional<double> loglik;
  std::optional<Impossibility> impossible;
  std::optional<NextAtoms> next;  ///< Also for a sequence that is only unfinished.
  /// `start`, the states before the first atom, those after each atom, and `end` if the model has
  /// it. If no run gets through, the last column is the first that is empty.
  std::vector<std::vector<TrellisNode>> columns;
  std::vector<TrellisMove> moves;
  std::string no_trellis;  ///< Why there are no columns, if there are none.
  LOHMM_FIELDS(atoms, loglik, impossible, next, columns, moves, no_trellis)
};

/// The probability of a typed sequence, what may follow it, and its ground trellis.
InferResult step_infer(Workspace& workspace, const InferRequest& request);
struct StepInfer : PageJob<"step_infer", step_infer> {};

struct ExampleRequest {
  std::string model;
  std::vector<std::string> data;
  uint64_t seed = 1;
  ImportOptions import;
  LOHMM_FIELDS(model, data, seed, import)
};

struct ExampleResult {
  std::string sequence;
  std::string origin;  ///< "the start of sequence 3", "sampled with seed 1"
  LOHMM_FIELDS(sequence, origin)
};

/// A short sequence that the model can emit: one of the data if there is one, or else sampled.
ExampleResult step_example(Workspace& workspace, const ExampleRequest& request);
struct StepExample : PageJob<"step_example", step_example> {};

}  // namespace lohmm::jobs
