#include <fmt/core.h>

#include <array>
#include <cmath>
#include <numeric>

#include "jobs/frame/pacer.h"
#include "jobs/frame/weights.h"
#include "jobs/model/accuracy.h"
#include "jobs/model/impossible.h"
#include "jobs/search/search_methods.h"
#include "jobs/train/training_set.h"
#include "logic/option_checks.h"
#include "lohmm/infer/evaluator.h"
#include "lohmm/model_text.h"
#include "lohmm/unseen.h"
#include "sagem/account.h"
#include "sagem/judge.h"
#include "sagem/start.h"

namespace lohmm::jobs {
namespace {

using sagem::HypothesisPointer;

sagem::SearchOptions options_of(const SearchRequest& given) {
  const SearchRequest request = with_usual_values(given);
  sagem::SearchOptions options;
  options.pseudocount = *request.pseudocount;
  options.beam = *request.beam;
  options.criterion = static_cast<sagem::Criterion>(chosen(request, &SearchRequest::score));
  options.minimal_moves = request.moves == "minimal";
  options.naive = request.naive;
  options.m_step = static_cast<sagem::MStep>(chosen(request, &SearchRequest::m_step));
  options.restarts = *request.restarts;
  options.max_moves = *request.max_moves;
  options.seed = request.seed;
  options.threads = request.threads;
  return options;
}

Inputs inputs_of(Workspace& workspace, const SearchRequest& request) {
  Inputs inputs = request.model.empty()
                      ? load_data(workspace, request.data, request.import)
                      : load(workspace, request.model, request.data, request.import);
  if (request.model.empty()) {
    inputs.model = sagem::most_general_model(
        inputs.terms, inputs.data().sequences(),
        {request.remember, *with_usual_values(request).hidden, request.end});
  }
  if (sagem::drop_backoff(inputs.terms, inputs.model)) {
    inputs.diagnostics.push_back(
        {Severity::note, "SAGEM has no silent transitions, so it leaves out the model's back-off"});
  }
  inputs.model.smoothing.reset();
  return inputs;
}

std::string name_of(sagem::MoveKind kind) {
  constexpr std::array names{"start", "train",  "add",        "exception",
                             "split", "remove", "generalise", "merge"};
  return names.at(static_cast<size_t>(kind));
}

std::vector<HypothesisPointer> lineage_of(HypothesisPointer last) {
  std::vector<HypothesisPointer> lineage;
  for (; last; last = last->parent) {
    lineage.push_back(last);
  }
  std::reverse(lineage.begin(), lineage.end());
  return lineage;
}

SearchStep step_of(const sagem::Hypothesis& made) {
  SearchStep step;
  step.kind = name_of(made.account.kind);
  step.clause = made.account.clause;
  step.sentence = made.account.sentence;
  step.gain = made.parent && made.parent->score > -HUGE_VAL ? made.score - made.parent->score : 0;
  step.score = if_possible(made.score);
  step.loglik = made.loglik;
  step.transitions = made.model.transitions.size();
  for (const sagem::RunnerUp& other : made.runners_up) {
    step.runners_up.push_back(
        {name_of(other.account.kind), other.account.clause, other.account.sentence, other.gain});
  }
  return step;
}

class Searcher {
 public:
  Searcher(Workspace& workspace, const SearchRequest& request)
      : request_(request),
        options_(options_of(request)),
        inputs_(inputs_of(workspace, request)),
        types_(inputs_.terms, inputs_.model) {
    options_.limits = inputs_.limits;
    result_.diagnostics = inputs_.diagnostics;
    const Dataset& data = inputs_.data();
    Split split;
    split.training =
        possible_sequences(inputs_, logliks(inputs_.model, data.sequences()),
                           request.skip_impossible, result_.skipped, result_.diagnostics);
    if (request.holdout > 0 || options_.criterion == sagem::Criterion::heldout) {
      split = hold_out(split.training, request.holdout > 0 ? request.holdout : 0.2, request.seed);
    }
    split = {as_copies(data, split.training, result_.diagnostics),
             as_copies(data, split.heldout, result_.diagnostics)};
    training_ = data.sequences(split.training);
    heldout_ = data.sequences(split.heldout);
    result_.training_atoms = count_atoms(data, split.training);
    result_.heldout_atoms = count_atoms(data, split.heldout);
  }

  SearchResult run(const Monitor<SearchProgress>& monitor, bool snapshots) {
    HypothesisPointer best;
    Pacer pacer;
    const auto report = [&] {
      if (monitor.report) {
        monitor.report(progress_to(best, snapshots));
      }
    };
    sagem::SearchObserver observer;
    observer.on_better = [&](const HypothesisPointer& better) {
      best = better;
    };
    observer.should_stop = [&] {
      pacer.maybe(report);
      if (result_.stop_reason.empty() && monitor.should_stop && monitor.should_stop()) {
        result_.stop_reason = "stopped";
      } else if (result_.stop_reason.empty() && request_.seconds > 0 &&
                 elapsed() > request_.seconds) {
        result_.stop_reason = "time";
      }
      return !result_.stop_reason.empty();
    };
    best = sagem::search(inputs_.terms, inputs_.model, {training_, heldout_}, options_, observer);
    report();
    return finish(best);
  }

 private:
  double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
  }

  std::vector<double> logliks(const Model& model, std::span<const Atoms> sequences) {
    const Layout layout(inputs_.terms, model);
    GroundingOptions grounding;
    grounding.limits = options_.limits;
    const Trellis trellis = ground(inputs_.terms, model, layout, sequences, grounding);
    return Evaluator(trellis, request_.threads).logliks(layout.probabilities(model));
  }

  std::optional<double> heldout_loglik(const Model& model) {
    const std::vector<double> each = logliks(model, heldout_);
    return each.empty() ? std::nullopt
                        : if_possible(std::accumulate(each.begin(), each.end(), 0.0));
  }

  std::string text_of(const sagem::Hypothesis& made) {
    const std::string header =
        fmt::format("Found by structure search in {} moves,\non {} sequences with {} atoms.",
                    made.moves, training_.size(), result_.training_atoms);
    return with_import_of(*inputs_.loaded, write_model(inputs_.terms, as_written(made), header));
  }

  Model as_written(const sagem::Hypothesis& made) {
    Model model = sagem::tidied(inputs_.terms, types_, made.model);
    const std::vector<double> once(training_.size(), 1);
    model.smoothing = {options_.pseudocount, options_.pseudocount, 0,
                       unseen_weight(inputs_.terms, training_, once)};
    return model;
  }

  SearchProgress progress_to(const HypothesisPointer& best, bool snapshots) {
    const std::vector<HypothesisPointer> lineage = lineage_of(best);
    SearchProgress progress;
    progress.seconds = elapsed();
    progress.first_step =
        std::mismatch(lineage.begin(), lineage.end(), reported_.begin(), reported_.end()).first -
        lineage.begin();
    for (const HypothesisPointer& made : std::span(lineage).subspan(progress.first_step)) {
      progress.steps.push_back(step_of(*made));
      if (snapshots) {
        progress.steps.back().text = text_of(*made);
      }
    }
    reported_ = lineage;
    return progress;
  }

  SearchResult finish(const HypothesisPointer& best) {
    const std::vector<HypothesisPointer> lineage = lineage_of(best);
    for (const HypothesisPointer& made : lineage) {
      result_.steps.push_back(step_of(*made));
    }
    result_.text = text_of(*best);
    // The figures are those of the file, whose probabilities are rounded.
    const Model written = as_written(*best);
    const sagem::SearchObserver nobody;
    const sagem::Hypothesis judged =
        sagem::Judge(inputs_.terms, {training_, heldout_}, options_, nobody).train(written, 0);
    result_.loglik = judged.loglik;
    result_.score = if_possible(judged.score);
    result_.transitions = best->model.transitions.size();
    result_.method = "sagem";
    result_.free_parameters = free_parameters(inputs_.terms, written);
    if (!heldout_.empty()) {
      result_.heldout = accuracy_of(inputs_, written, heldout_, request_.threads);
      result_.baselines =
          baselines_for(inputs_.terms, training_, heldout_, has_end(written), request_.threads);
    }
    result_.heldout_loglik = heldout_loglik(written);
    result_.start_heldout_loglik = heldout_loglik(lineage.front()->model);
    if (result_.stop_reason.empty()) {
      result_.stop_reason = best->moves >= options_.max_moves ? "moves" : "converged";
    }
    return std::move(result_);
  }

  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  const SearchRequest& request_;
  sagem::SearchOptions options_;
  Inputs inputs_;
  sagem::Types types_;
  std::vector<Atoms> training_;
  std::vector<Atoms> heldout_;
  std::vector<HypothesisPointer> reported_;
  SearchResult result_;
};

}  // namespace

SearchResult search_with_sagem(Workspace& workspace, const SearchRequest& request,
                               const Monitor<SearchProgress>& monitor, bool snapshots) {
  return Searcher(workspace, request).run(monitor, snapshots);
}

}  // namespace lohmm::jobs
