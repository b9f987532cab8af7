#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "stats/groups.h"

namespace lohmm {

struct EmOptions {
  size_t iterations = 1000;  ///< The most updates in one run.
  double tolerance = 0.1;    ///< The least gain in penalised likelihood; 0 never stops a run.
  double pseudocount = 1;
  size_t restarts = 0;   ///< Further runs, from random probabilities.
  size_t patience = 10;  ///< Updates without a better held-out figure that end a run.
  uint64_t seed = 1;
  size_t first_run = 0;  ///< Run i > 0 starts from the random probabilities of stream i.
};

/// What EM needs to know of a model and its data.
struct EmProblem {
  /// Adds the expected count of each parameter to `counts`, and returns the log-likelihood.
  std::function<double(std::span<const double> probabilities, std::span<double> counts)> expect;
  /// The log-likelihood of held-out data; empty if there is none.
  std::function<double(std::span<const double> probabilities)> heldout;
};

enum class EmStop : uint8_t { converged, iterations, heldout, stopped };

/// Entry i of a history is the log-likelihood after i updates.
struct EmRun {
  std::vector<double> history;
  std::vector<double> heldout_history;
  size_t kept = 0;  ///< The update with the best held-out figure, or else the last.
  EmStop stop = EmStop::stopped;
};

struct EmResult {
  std::vector<EmRun> runs;
  size_t best_run = 0;
  std::vector<double> probabilities;  ///< Those that the best run kept.

  const EmRun& best() const {
    return runs[best_run];
  }
  double loglik() const {
    return best().history[best().kept];
  }
};

/// Sees the result so far after each E-step, and returns false to stop.
using EmObserver = std::function<bool(const EmResult&)>;

EmResult run_em(const Groups& groups, std::vector<double> start, const EmProblem& problem,
                const EmOptions& options, const EmObserver& observer = {});

/// Akaike's and the Bayesian information criterion; lower is better.
double aic(double loglik, size_t free_parameters);
double bic(double loglik, size_t free_parameters, double observations);

}  // namespace lohmm
