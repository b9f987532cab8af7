#include "jobs/train/train_remarks.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "logic/option_names.h"
#include "lohmm/twins.h"

namespace lohmm::jobs {

void remark_on_fall(const FinishedRun& run, bool has_own_smoothing,
                    std::vector<Diagnostic>& remarks) {
  const double first = run.result.best().history.front();
  const double last = run.result.loglik();
  if (last >= first - std::max(run.options.tolerance, 0.1)) {
    return;
  }
  const std::string cause = has_own_smoothing
                                ? "the model's smoothing"
                                : fmt::format("the pseudocount of {}", run.options.pseudocount);
  remarks.push_back(
      {Severity::note,
       fmt::format(
           "the log-likelihood fell from {:.1f} to {:.1f}, because {} evens out the probabilities",
           first, last, cause),
       "a smaller " + option_name("pseudocount") + " keeps closer to this data"});
}

void warn_of_twins(const FinishedRun& run, const std::function<bool()>& should_stop,
                   std::vector<Diagnostic>& remarks) {
  EmOptions options = run.options;
  if (options.first_run > 0 || options.restarts > 0 ||
      run.result.best().stop != EmStop::converged) {
    return;
  }
  const auto twins = find_twins(run.inputs.terms, run.inputs.model, run.layout, run.start,
                                run.result.probabilities);
  if (!twins) {
    return;
  }
  const double goal = run.result.loglik() + std::max(2.0, 0.01 * std::abs(run.result.loglik()));
  options.iterations = 25;
  options.restarts = 4;
  options.first_run = 1;
  const auto go_on = [&](const EmResult& now) {
    return now.loglik() < goal && !(should_stop && should_stop());
  };
  if (run_em(run.layout.groups, run.start, {run.problem.expect, {}}, options, go_on).loglik() >=
      goal) {
    remarks.push_back({Severity::warning,
                       fmt::format("{} and {} began alike, and training cannot tell such states "
                                   "apart; a random start soon does better",
                                   twins->first, twins->second),
                       "break the symmetry: give the states different probabilities, or use " +
                           option_name("restarts")});
  }
}

}  // namespace lohmm::jobs
