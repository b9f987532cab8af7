#pragma once

#include <cmath>
#include <functional>
#include <span>
#include <vector>

#include "stats/groups.h"

// Many runs of EM side by side, of which only the promising ones go on.

namespace lohmm {

/// Adds each parameter's expected count to `counts`, and returns the log-likelihood.
using EStep =
    std::function<double(std::span<const double> probabilities, std::span<double> counts)>;

/// One run. Its objective is the log-likelihood plus `Groups::log_prior` with the pseudocount 1.
struct Runner {
  std::vector<double> probabilities;
  double objective = -HUGE_VAL;
  double gain = HUGE_VAL;  ///< Of its last updates.
};

/// How many runs a search began with, how many it finished, and how many of those tied for best.
struct Agreement {
  size_t starts = 1;
  size_t finished = 1;
  size_t agreed = 1;
};

/// Its results do not depend on the number of threads.
class Race {
 public:
  /// Tolerances: an update that gains a smaller share of the objective ends a run.
  static constexpr double rough = 3e-6;
  static constexpr double fine = 2e-8;

  /// Each task makes an expectation of its own. `go_on` is asked on the caller's thread.
  Race(const Groups& groups, std::function<EStep()> make_expectation, size_t threads,
       std::function<bool()> go_on);

  /// Makes up to so many updates of each, and sorts them from the best down.
  void advance(std::vector<Runner>& field, size_t updates, double tolerance = rough);
  /// Advances the field and drops its worse half, until only `finalists` are left.
  void narrow(std::vector<Runner>& field, size_t updates, size_t finalists);
  /// Races `challengers` and puts the winner in the place of `holder`, if it is clearly better.
  bool challenge(Runner& holder, std::vector<Runner> challengers);

  /// Of all runners together.
  size_t updates() const {
    return updates_;
  }
  bool is_stopped() const {
    return is_stopped_;
  }

  /// Whether two objectives are near enough to be one optimum.
  static bool are_level(double left, double right);
  /// Those of a sorted field that are level with its first.
  static size_t leaders(const std::vector<Runner>& field);

 private:
  size_t run(Runner& runner, size_t updates, double tolerance) const;

  const Groups& groups_;
  std::function<EStep()> make_expectation_;
  size_t threads_;
  std::function<bool()> go_on_;
  size_t updates_ = 0;
  bool is_stopped_ = false;
};

}  // namespace lohmm
