#include "stats/em.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace lohmm {
namespace {

/// Runs compare by their held-out figure if they have one, and then by the training figure.
std::pair<double, double> merit(const EmRun& run) {
  return {run.heldout_history.empty() ? 0 : run.heldout_history[run.kept], run.history[run.kept]};
}

class EmLoop {
 public:
  EmLoop(const Groups& groups, const EmProblem& problem, const EmOptions& options,
         const EmObserver& observer)
      : groups_(groups), problem_(problem), options_(options), observer_(observer) {}

  /// Returns false if the observer stopped it.
  bool run(std::vector<double> probabilities) {
    EmRun& run = result_.runs.emplace_back();
    std::vector<double> counts(probabilities.size());
    double previous = -HUGE_VAL;
    for (;;) {
      std::fill(counts.begin(), counts.end(), 0.0);
      const double loglik = problem_.expect(probabilities, counts);
      const double penalised = loglik + groups_.log_prior(probabilities, options_.pseudocount);
      record(run, loglik, probabilities);
      const std::optional<EmStop> stop = reason_to_stop(run, penalised - previous);
      run.stop = stop.value_or(EmStop::stopped);
      const bool go_on = !observer_ || observer_(result_);
      if (stop || !go_on) {
        earlier_best_ = result_.best_run;
        earlier_probabilities_ = result_.probabilities;
        return go_on;
      }
      previous = penalised;
      groups_.maximise(counts, options_.pseudocount, probabilities);
    }
  }

  EmResult take_result() {
    return std::move(result_);
  }

 private:
  void record(EmRun& run, double loglik, const std::vector<double>& probabilities) {
    run.history.push_back(loglik);
    if (problem_.heldout) {
      run.heldout_history.push_back(problem_.heldout(probabilities));
      if (run.heldout_history.back() < run.heldout_history[run.kept]) {
        return;
      }
    }
    run.kept = run.history.size() - 1;
    // With pseudocounts the plain figure can fall, so a run that led may lose its lead again.
    const bool leads = !earlier_best_ || merit(run) > merit(result_.runs[*earlier_best_]);
    result_.best_run = leads ? result_.runs.size() - 1 : *earlier_best_;
    result_.probabilities = leads ? probabilities : earlier_probabilities_;
  }

  std::optional<EmStop> reason_to_stop(const EmRun& run, double gain) const {
    const size_t updates = run.history.size() - 1;
    if (updates > 0 && options_.tolerance > 0 && gain < options_.tolerance) {
      return EmStop::converged;
    }
    if (updates > run.kept && updates - run.kept >= options_.patience) {
      return EmStop::heldout;
    }
    if (updates >= options_.iterations) {
      return EmStop::iterations;
    }
    return std::nullopt;
  }

  const Groups& groups_;
  const EmProblem& problem_;
  const EmOptions& options_;
  const EmObserver& observer_;
  EmResult result_;
  std::optional<size_t> earlier_best_;  // among the finished runs
  std::vector<double> earlier_probabilities_;
};

}  // namespace

EmResult run_em(const Groups& groups, std::vector<double> start, const EmProblem& problem,
                const EmOptions& options, const EmObserver& observer) {
  EmLoop loop(groups, problem, options, observer);
  for (size_t done = 0; done <= options.restarts; ++done) {
    if (const size_t run = options.first_run + done; run > 0) {
      Random random(options.seed, run);
      groups.randomise(random, start);
    }
    if (!loop.run(start)) {
      break;
    }
  }
  return loop.take_result();
}

double aic(double loglik, size_t free_parameters) {
  return 2 * static_cast<double>(free_parameters) - 2 * loglik;
}

double bic(double loglik, size_t free_parameters, double observations) {
  return static_cast<double>(free_parameters) * std::log(std::max(observations, 1.0)) - 2 * loglik;
}

}  // namespace lohmm
