#include "jobs/train/train.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "jobs/frame/pacer.h"
#include "jobs/model/impossible.h"
#include "jobs/train/train_remarks.h"
#include "jobs/train/training_set.h"
#include "lohmm/fill_domains.h"
#include "lohmm/infer/evaluator.h"
#include "lohmm/model_text.h"
#include "stats/em.h"

namespace lohmm::jobs {
namespace {

std::vector<TrainRun> runs_of(const EmResult& em) {
  std::vector<TrainRun> runs;
  for (const EmRun& run : em.runs) {
    runs.push_back({run.history, {}});
    for (const double loglik : run.heldout_history) {
      runs.back().heldout_history.push_back(if_possible(loglik));
    }
  }
  return runs;
}

/// Gains shrink about geometrically, so their logarithm tells how near the tolerance is.
double fraction_of_run(const std::vector<double>& history, const TrainRequest& request) {
  const size_t updates = history.size() - 1;
  const double by_count =
      static_cast<double>(updates) / static_cast<double>(std::max<size_t>(request.iterations, 1));
  if (updates < 2 || request.tolerance == 0) {
    return by_count;
  }
  const auto distance = [&](size_t update) {
    return std::log1p(std::abs(history[update] - history[update - 1]) / request.tolerance);
  };
  return std::max(by_count, 1 - distance(updates) / (distance(1) + 1));
}

class Trainer {
 public:
  Trainer(Workspace& workspace, const TrainRequest& request)
      : request_(request),
        inputs_(load(workspace, request.model, joined_files(request.data, request.validation),
                     request.import)),
        layout_(inputs_.terms, inputs_.model),
        written_(layout_.probabilities(inputs_.model)),
        start_(written_) {
    freeze(inputs_.terms, inputs_.model, request.freeze, layout_);
    if (request.random_start) {
      Random random(request.seed);
      layout_.groups.randomise(random, start_);
      layout_.store(start_, inputs_.model);
    }
    trellis_ = ground(inputs_.terms, inputs_.model, layout_, inputs_.data().sequences(),
                      {.limits = inputs_.limits});
    result_.diagnostics = inputs_.diagnostics;
    split_sequences();
    warn_of_unlisted_values();
  }

  TrainResult run(const Monitor<TrainProgress>& monitor, bool snapshots) {
    Evaluator training(trellis_, split_.training, request_.threads);
    Evaluator heldout(trellis_, split_.heldout, request_.threads);
    training.weigh(inputs_.data().weights(split_.training));
    heldout.weigh(inputs_.data().weights(split_.heldout));
    take_own_smoothing(training);
    EmProblem problem;
    problem.expect = [&](auto probabilities, auto counts) {
      return training.expect(probabilities, counts);
    };
    if (!split_.heldout.empty()) {
      problem.heldout = [&](auto probabilities) {
        return heldout.loglik(probabilities);
      };
    }
    const EmOptions options{
        request_.iterations, request_.tolerance, request_.pseudocount.value_or(1),
        request_.restarts,   request_.patience,  request_.seed,
        request_.first_run};
    Pacer pacer;
    bool stopped = false;
    const EmResult em = run_em(layout_.groups, start_, problem, options, [&](const EmResult& now) {
      if (monitor.report) {
        pacer.maybe([&] { monitor.report(progress_of(now, snapshots)); });
      }
      stopped = monitor.should_stop && monitor.should_stop();
      return !stopped;
    });
    if (monitor.report) {
      fraction_ = stopped ? fraction_ : 1;
      monitor.report(progress_of(em, false));
    }
    if (!stopped) {
      const FinishedRun run{inputs_, layout_, start_, problem, options, em};
      remark_on_fall(run, inputs_.model.smoothing && !request_.pseudocount, result_.diagnostics);
      warn_of_twins(run, monitor.should_stop, result_.diagnostics);
    }
    return finish(em, stopped);
  }

 private:
  void take_own_smoothing(Evaluator& training) {
    if (const auto& smoothing = inputs_.model.smoothing; smoothing && !request_.pseudocount) {
      std::vector<double> counts(start_.size());
      if (smoothing->as_written > 0) {
        training.expect(written_, counts);
      }
      layout_.smooth(*smoothing, written_, counts);
    }
  }

  void split_sequences() {
    const Dataset& data = inputs_.data();
    const std::vector<double> logliks = Evaluator(trellis_, request_.threads).logliks(start_);
    for (const size_t sequence : possible_sequences(inputs_, logliks, request_.skip_impossible,
                                                    result_.skipped, result_.diagnostics)) {
      const bool validates = comes_from(data, sequence, request_.validation);
      (validates ? split_.heldout : split_.training).push_back(sequence);
    }
    if (split_.training.empty()) {
      throw InputError("there is no sequence to train on, only to validate");
    }
    if (request_.holdout > 0) {
      split_ = hold_out(split_.training, request_.holdout, request_.seed);
    }
    result_.training_atoms = count_atoms(data, split_.training);
    result_.heldout_atoms = count_atoms(data, split_.heldout);
  }

  void warn_of_unlisted_values() {
    const size_t count = count_unlisted(inputs_.model, trellis_);
    if (count > 0 && request_.validation.empty()) {
      result_.diagnostics.push_back({Severity::warning,
                                     fmt::format("open domains do not list {} of the values drawn, "
                                                 "so these learn no probabilities of their own",
                                                 count),
                                     "`lohmm init DATA --model MODEL` lists them"});
    }
  }

  std::string text_with(std::span<const double> probabilities) {
    layout_.store(probabilities, inputs_.model);
    return with_import_of(
        *inputs_.loaded,
        rewrite_probabilities(inputs_.terms, inputs_.model_text.source, inputs_.model));
  }

  TrainProgress progress_of(const EmResult& em, bool snapshots) {
    TrainProgress progress;
    progress.runs = runs_of(em);
    progress.planned_runs = request_.restarts + 1;
    progress.training_atoms = result_.training_atoms;
    progress.heldout_atoms = result_.heldout_atoms;
    const double runs_done =
        static_cast<double>(em.runs.size() - 1) + fraction_of_run(em.runs.back().history, request_);
    fraction_ = std::max(fraction_, runs_done / (static_cast<double>(request_.restarts) + 1));
    progress.fraction = fraction_;
    if (snapshots && em.probabilities != last_sent_) {
      last_sent_ = em.probabilities;
      progress.best_text = text_with(em.probabilities);
    }
    return progress;
  }

  TrainResult finish(const EmResult& em, bool stopped) {
    constexpr std::array reasons{"converged", "iterations", "heldout", "stopped"};
    const EmRun& best = em.best();
    result_.text = text_with(em.probabilities);
    result_.loglik = em.loglik();
    result_.history = best.history;
    if (!best.heldout_history.empty()) {
      result_.heldout_loglik = if_possible(best.heldout_history[best.kept]);
    }
    result_.iterations = best.kept;
    result_.stop_reason = reasons.at(static_cast<size_t>(stopped ? EmStop::stopped : best.stop));
    result_.free_parameters = layout_.free_parameters();
    result_.aic = aic(result_.loglik, result_.free_parameters);
    result_.bic = bic(result_.loglik, result_.free_parameters,
                      weighted_atoms(inputs_.data().sequences(split_.training),
                                     inputs_.data().weights(split_.training)));
    result_.runs = runs_of(em);
    result_.best_run = em.best_run;
    return std::move(result_);
  }

  const TrainRequest& request_;
  Inputs inputs_;
  Layout layout_;
  std::vector<double> written_;
  std::vector<double> start_;
  Trellis trellis_;
  Split split_;
  double fraction_ = 0;
  std::vector<double> last_sent_;
  TrainResult result_;
};

}  // namespace

TrainResult train(Workspace& workspace, const TrainRequest& request,
                  const Monitor<TrainProgress>& monitor, bool snapshots) {
  validate(request);
  return Trainer(workspace, request).run(monitor, snapshots);
}

}  // namespace lohmm::jobs
