#pragma once

#include <cstdint>
#include <optional>

#include "jobs/frame/count_range.h"
#include "jobs/frame/job.h"
#include "jobs/hmm/fitting.h"
#include "jobs/model/decode.h"

namespace lohmm::jobs {

struct HmmRequest {
  std::vector<std::string> data;
  CountRange states{"1..8"};
  bool left_to_right = false;
  bool end = false;
  double holdout = 0;
  uint64_t seed = 1;
  size_t threads = 0;
  ImportOptions import;
  LOHMM_FIELDS(data, states, left_to_right, end, holdout, seed, threads, import)
  void list_options(OptionList& options);
};

/// With `holdout`, its figures are those of a fit to the other sequences.
struct HmmCandidate {
  size_t states = 0;
  double loglik = 0;
  size_t free_parameters = 0;
  double bic = 0;
  std::optional<double> heldout_logloss;
  Starts starts;
  LOHMM_FIELDS(states, loglik, free_parameters, bic, heldout_logloss, starts)
};

/// A Markov chain on the same data, to compare with.
struct ChainBaseline {
  double loglik = 0;
  size_t free_parameters = 0;
  double bic = 0;
  std::optional<double> heldout_logloss;
  LOHMM_FIELDS(loglik, free_parameters, bic, heldout_logloss)
};

/// Its lists have the likeliest first, and leave out what is rare.
struct HmmState {
  std::string name;
  double share = 0;                              ///< Of all atoms.
  double initial = 0;                            ///< The probability that it emits the first atom.
  double stay = 0;                               ///< The probability that it leads to itself.
  std::vector<std::vector<WeightedTerm>> emits;  ///< By channel.
  std::vector<WeightedTerm> next;                ///< The other states that it leads to, and "end".
  LOHMM_FIELDS(name, share, initial, stay, emits, next)
};

struct HmmResult {
  std::string text;   ///< A .lohmm file.
  double loglik = 0;  ///< Of that model, on all the data.
  size_t states = 0;
  size_t free_parameters = 0;
  double bic = 0;
  Starts starts;
  std::vector<HmmState> summary;  ///< In the order of the file.
  std::vector<HmmCandidate> candidates;
  ChainBaseline chain;
  std::string stop_reason;              ///< "converged", or "stopped" by the caller.
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(text, loglik, states, free_parameters, bic, starts, summary, candidates, chain,
               stop_reason, diagnostics)
};

HmmResult hmm(Workspace& workspace, const HmmRequest& request,
              const Monitor<FitProgress>& monitor = {}, bool snapshots = false);
struct FitHmm : PublicJob<"hmm", hmm> {};

}  // namespace lohmm::jobs
