#include <fmt/core.h>

#include <chrono>
#include <cmath>

#include "jobs/frame/pacer.h"
#include "jobs/frame/weights.h"
#include "jobs/model/accuracy.h"
#include "jobs/model/impossible.h"
#include "jobs/search/search_methods.h"
#include "jobs/train/training_set.h"
#include "learn/assess/assess.h"
#include "learn/draft.h"
#include "learn/search.h"
#include "lohmm/layout.h"

namespace lohmm::jobs {
namespace {

Split split_of(Inputs& inputs, const SearchRequest& request) {
  const Dataset& data = inputs.data();
  Split split{sequences_that_count(data), {}};
  if (request.holdout > 0) {
    split = hold_out(split.training, request.holdout, request.seed);
  }
  split = {as_copies(data, split.training, inputs.diagnostics),
           as_copies(data, split.heldout, inputs.diagnostics)};
  if (count_atoms(data, split.training) == 0) {
    throw InputError("there are no atoms to learn from");
  }
  return split;
}

class PredictiveSearcher {
 public:
  PredictiveSearcher(Workspace& workspace, const SearchRequest& request,
                     const Monitor<SearchProgress>& monitor, bool snapshots)
      : request_(request),
        monitor_(monitor),
        snapshots_(snapshots),
        budget_(request.seconds, [this] { return should_stop(); }),
        inputs_(load_data(workspace, request.data, request.import)),
        split_(split_of(inputs_, request)),
        training_(inputs_.data().sequences(split_.training)),
        corpus_(inputs_.terms, training_, request.end),
        search_(inputs_.terms, corpus_, budget_,
                {request.max_transitions.value_or(SIZE_MAX), request.seed, request.threads, [this] {
                   report_steps();
                 }}) {}

  SearchResult run() {
    SearchResult result;
    result.method = "predictive";
    result.diagnostics = inputs_.diagnostics;
    result.training_atoms = count_atoms(inputs_.data(), split_.training);
    result.heldout_atoms = count_atoms(inputs_.data(), split_.heldout);
    const bool converged = search_.run();
    result.stop_reason = budget_.is_stopped() ? "stopped" : converged ? "converged" : "time";
    for (const auto& point : search_.path()) {
      result.path.push_back({point->transitions, logloss_of(*point), point->description});
    }
    const learn::Search::Path steps = search_.steps();
    for (size_t index = 0; index < steps.size(); ++index) {
      result.steps.push_back(step_of(steps, index));
    }
    const learn::Written written = steps.back()->write(learn::Fit::to_all);
    describe(written, *steps.back(), result);
    compare(steps, written.model, result);
    SearchStep last = result.steps.back();
    last.text = snapshots_ ? std::optional(result.text) : std::nullopt;
    report({result.steps.size() - 1, {std::move(last)}});
    return result;
  }

 private:
  double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
  }

  bool should_stop() {
    pacer_.maybe([&] { report({reported_.size(), {}}); });
    return monitor_.should_stop && monitor_.should_stop();
  }

  void report(SearchProgress progress) const {
    progress.seconds = elapsed();
    if (monitor_.report) {
      monitor_.report(progress);
    }
  }

  void report_steps() {
    const learn::Search::Path steps = search_.steps();
    SearchProgress progress;
    progress.first_step = static_cast<size_t>(
        std::mismatch(steps.begin(), steps.end(), reported_.begin(), reported_.end()).first -
        steps.begin());
    for (size_t index = progress.first_step; index < steps.size() && monitor_.report; ++index) {
      progress.steps.push_back(step_of(steps, index));
      if (snapshots_) {
        progress.steps.back().text =
            text_of(steps[index]->write(learn::Fit::as_judged), "Fitted to a part of");
      }
    }
    reported_ = steps;
    report(std::move(progress));
  }

  std::optional<double> logloss_of(const learn::Candidate& candidate) const {
    return corpus_.heldout_events == 0 ? std::nullopt
                                       : std::optional(-candidate.heldout_loglik /
                                                       static_cast<double>(corpus_.heldout_events));
  }

  double mdl(double loglik, size_t transitions) const {
    return loglik -
           static_cast<double>(transitions) * std::log(static_cast<double>(training_.size())) / 2;
  }

  SearchStep step_of(const learn::Search::Path& steps, size_t index) const {
    const learn::Candidate& candidate = *steps[index];
    SearchStep step;
    step.kind = index == 0 ? "start" : candidate.kind;
    step.sentence = candidate.description;
    step.gain = index == 0 ? 0 : candidate.heldout_loglik - steps[index - 1]->heldout_loglik;
    step.loglik = candidate.loglik;
    step.transitions = candidate.transitions;
    step.score = mdl(step.loglik, step.transitions);
    step.heldout_logloss = logloss_of(candidate);
    return step;
  }

  std::string text_of(const learn::Written& written, std::string_view origin) const {
    const std::string header = fmt::format(
        "Found by lohmm search. {} {} with {}.\n\n{}", origin,
        learn::amount(training_.size(), "sequence"),
        learn::amount(count_atoms(inputs_.data(), split_.training), "atom"), written.header);
    return with_import_of(*inputs_.loaded,
                          write_model(inputs_.terms, written.model, header, written.notes));
  }

  double loglik_of(const Model& model, std::span<const Atoms> sequences) const {
    return -learn::assess_model(inputs_.terms, model, sequences,
                                {false, request_.threads, inputs_.limits})
                .whole.loss;
  }

  /// The figures are those of the file, whose probabilities are rounded. Only where the engine
  /// would take long does the learner's own log-likelihood stand, from before the rounding.
  void describe(const learn::Written& written, const learn::Candidate& choice,
                SearchResult& result) const {
    constexpr size_t most_findings = 50;
    result.text = text_of(written, "Fitted to");
    result.loglik = written.loglik && search_.is_slow_to_score(choice)
                        ? *written.loglik
                        : loglik_of(written.model, training_);
    result.transitions = written.model.transitions.size();
    result.free_parameters = free_parameters(inputs_.terms, written.model);
    result.score = mdl(result.loglik, result.transitions);
    for (const learn::Finding& finding : written.findings) {
      if (result.findings.size() < most_findings) {
        result.findings.push_back({finding.sentence, finding.gain, finding.count});
      }
    }
    SearchStep& last = result.steps.back();
    last.loglik = result.loglik;
    last.transitions = result.transitions;
    last.score = result.score;
  }

  void compare(const learn::Search::Path& steps, const Model& model, SearchResult& result) const {
    if (!split_.heldout.empty()) {
      const std::vector<Atoms> heldout = inputs_.data().sequences(split_.heldout);
      result.heldout = accuracy_of(inputs_, model, heldout, request_.threads);
      result.baselines =
          baselines_for(inputs_.terms, training_, heldout, request_.end, request_.threads);
      if (const std::optional<double> logloss = result.heldout->logloss) {
        result.heldout_loglik = -*logloss * static_cast<double>(result.heldout->predictions);
      }
      result.start_heldout_loglik =
          if_possible(loglik_of(steps.front()->write(learn::Fit::to_all).model, heldout));
      return;
    }
    if (result.stop_reason == "stopped") {
      return;
    }
    const learn::Corpus::Pieces pieces =
        corpus_.pieces(training_, search_.most_compared(*steps.back()));
    if (!pieces.heldout.empty() && !pieces.others.empty()) {
      result.heldout = accuracy_of(inputs_, steps.back()->write(learn::Fit::as_judged).model,
                                   pieces.heldout, request_.threads);
      result.baselines = baselines_for(inputs_.terms, pieces.others, pieces.heldout, request_.end,
                                       request_.threads);
    }
  }

  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  const SearchRequest& request_;
  const Monitor<SearchProgress>& monitor_;
  bool snapshots_;
  Pacer pacer_;
  learn::Budget budget_;
  Inputs inputs_;
  Split split_;
  std::vector<Atoms> training_;
  learn::Corpus corpus_;
  learn::Search search_;
  learn::Search::Path reported_;
};

}  // namespace

SearchResult search_predictively(Workspace& workspace, const SearchRequest& request,
                                 const Monitor<SearchProgress>& monitor, bool snapshots) {
  return PredictiveSearcher(workspace, request, monitor, snapshots).run();
}

}  // namespace lohmm::jobs
