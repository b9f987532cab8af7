#include "stats/race.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "stats/parallel.h"

namespace lohmm {
namespace {

bool has_converged(const Runner& runner, double tolerance) {
  return std::isfinite(runner.gain) && runner.gain < tolerance * (std::abs(runner.objective) + 1);
}

/// Goes `stride` times as far as EM would, but to no more than 4 times or a quarter of its value.
void overshoot(const Groups& groups, const std::vector<double>& update, double stride,
               std::vector<double>& probabilities) {
  for (size_t index = 0; index < update.size(); ++index) {
    const double far = probabilities[index] + stride * (update[index] - probabilities[index]);
    probabilities[index] = std::clamp(far, update[index] / 4, update[index] * 4);
  }
  groups.normalise(probabilities);
}

}  // namespace

Race::Race(const Groups& groups, std::function<EStep()> make_expectation, size_t threads,
           std::function<bool()> go_on)
    : groups_(groups),
      make_expectation_(std::move(make_expectation)),
      threads_(threads),
      go_on_(std::move(go_on)) {}

/// Adaptive overrelaxed EM (Salakhutdinov and Roweis 2003): the stride grows while it gains, and
/// one that loses is replaced by the plain update. Returns the E-steps taken.
size_t Race::run(Runner& runner, size_t updates, double tolerance) const {
  const EStep expect = make_expectation_();
  std::vector<double> tried = runner.probabilities;
  std::vector<double> counts(tried.size());
  std::vector<double> plain;
  double stride = 1;
  size_t taken = 0;
  for (; taken <= updates && !has_converged(runner, tolerance); ++taken) {
    std::fill(counts.begin(), counts.end(), 0.0);
    const double objective = expect(tried, counts) + groups_.log_prior(tried, 1);
    if (stride > 1 && !(objective >= runner.objective)) {
      tried = plain;
      stride = 1;
      continue;
    }
    if (taken > 0) {
      // A fading maximum, since one small gain after an overshoot is not yet convergence.
      const double earlier = std::isfinite(runner.gain) ? runner.gain / 4 : 0;
      runner.gain = std::max(objective - runner.objective, earlier);
    }
    runner.objective = objective;
    runner.probabilities = tried;
    plain = tried;
    groups_.maximise(counts, 1, plain);
    stride = taken == 0 ? 1 : stride * 1.6;
    overshoot(groups_, plain, stride, tried);
  }
  return taken;
}

void Race::advance(std::vector<Runner>& field, size_t updates, double tolerance) {
  constexpr size_t between_checks = 25;
  const auto go_on = [&] {
    is_stopped_ = is_stopped_ || (go_on_ && !go_on_());
    return !is_stopped_;
  };
  const auto is_running = [&](const Runner& runner) {
    return !has_converged(runner, tolerance);
  };
  for (size_t done = 0;
       done < updates && std::any_of(field.begin(), field.end(), is_running) && go_on();
       done += between_checks) {
    std::vector<size_t> taken(field.size());
    const auto task = [&](size_t index) {
      if (is_running(field[index])) {
        taken[index] = run(field[index], std::min(updates - done, between_checks), tolerance);
      }
    };
    parallel_while(field.size(), threads_, task, go_on);
    updates_ = std::accumulate(taken.begin(), taken.end(), updates_);
  }
  std::stable_sort(field.begin(), field.end(), [](const Runner& left, const Runner& right) {
    return left.objective > right.objective;
  });
}

void Race::narrow(std::vector<Runner>& field, size_t updates, size_t finalists) {
  while (field.size() > finalists) {
    advance(field, updates);
    field.resize(std::max(field.size() / 2, finalists));
  }
}

bool Race::challenge(Runner& holder, std::vector<Runner> challengers) {
  narrow(challengers, 7, 2);
  advance(challengers, 50);
  Runner& winner = challengers.front();
  if (winner.objective < holder.objective || are_level(winner.objective, holder.objective)) {
    return false;
  }
  holder = std::move(winner);
  return true;
}

bool Race::are_level(double left, double right) {
  return std::abs(left - right) < std::max(0.5, 3e-5 * std::abs(left));
}

size_t Race::leaders(const std::vector<Runner>& field) {
  return 1 + static_cast<size_t>(
                 std::count_if(field.begin() + 1, field.end(), [&](const Runner& runner) {
                   return are_level(field.front().objective, runner.objective);
                 }));
}

}  // namespace lohmm
