#include <limits>
#include <optional>

#include "boundary.h"
#include "jobs/frame/json.h"
#include "jobs/model/decode.h"
#include "jobs/model/init.h"
#include "jobs/model/sample.h"
#include "jobs/model/score.h"
#include "jobs/search/search.h"
#include "jobs/train/train.h"

namespace lohmm {
namespace {

constexpr double impossible = -std::numeric_limits<double>::infinity();

/// The library's options always have a value, so only one that is not the usual one is given.
template <class T>
std::optional<T> unless(const T& value, const T& usual) {
  return value == usual ? std::nullopt : std::optional(value);
}

ImportOptions import_of(const std::string& json) {
  return json.empty() ? ImportOptions() : jobs::from_json<ImportOptions>(json);
}

std::vector<std::string> rendered(const std::vector<Diagnostic>& diagnostics) {
  std::vector<std::string> texts;
  for (const Diagnostic& diagnostic : diagnostics) {
    texts.push_back(render(diagnostic));
  }
  return texts;
}

Progress training_progress(const jobs::TrainProgress& progress) {
  if (progress.runs.empty() || progress.runs.back().history.empty()) {
    return {.fraction = progress.fraction};
  }
  const std::vector<double>& history = progress.runs.back().history;
  return {history.size() - 1, history.back(), progress.fraction};
}

}  // namespace

InitResult Workspace::init(const Names& data, const InitOptions& options) {
  return api::guarded([&] {
    jobs::InitResult result = jobs::init(state_->files, {.data = data,
                                                         .hidden = options.hidden,
                                                         .blocks = options.blocks,
                                                         .end = options.end,
                                                         .seed = options.seed,
                                                         .import = import_of(options.import)});
    return InitResult{std::move(result.text), rendered(result.diagnostics)};
  });
}

TrainResult Workspace::train(const std::string& model, const Names& data,
                             const TrainOptions& options, const Monitor<Progress>& monitor) {
  return api::monitored<jobs::TrainProgress>(monitor, training_progress, [&](const auto& inner) {
    const jobs::TrainRequest request{.model = model,
                                     .data = data,
                                     .iterations = options.iterations,
                                     .tolerance = options.tolerance,
                                     .pseudocount = options.own_smoothing
                                                        ? unless(options.pseudocount, 1.0)
                                                        : options.pseudocount,
                                     .restarts = options.restarts,
                                     .holdout = options.holdout,
                                     .seed = options.seed,
                                     .threads = options.threads,
                                     .import = import_of(options.import)};
    jobs::TrainResult result = jobs::train(state_->files, request, inner);
    return TrainResult{.text = std::move(result.text),
                       .loglik = result.loglik,
                       .heldout_loglik = result.heldout_loglik,
                       .history = std::move(result.history),
                       .stop_reason = result.stop_reason,
                       .warnings = rendered(result.diagnostics)};
  });
}

SearchResult Workspace::search(const Names& data, const SearchOptions& options,
                               const Monitor<Progress>& monitor) {
  // A report holds only the steps that are new.
  std::vector<double> logliks;
  const auto convert = [&](const jobs::SearchProgress& progress) {
    logliks.resize(progress.first_step);
    for (const jobs::SearchStep& step : progress.steps) {
      logliks.push_back(step.loglik);
    }
    return logliks.empty() ? Progress() : Progress{logliks.size() - 1, logliks.back()};
  };
  return api::monitored<jobs::SearchProgress>(monitor, convert, [&](const auto& inner) {
    const SearchOptions usual;
    const jobs::SearchRequest request{.model = options.model,
                                      .data = data,
                                      .method = options.method,
                                      .end = options.end,
                                      .score = unless(options.score, usual.score),
                                      .beam = unless(options.beam, usual.beam),
                                      .max_moves = unless(options.max_moves, usual.max_moves),
                                      .max_transitions = options.max_transitions,
                                      .seconds = options.seconds,
                                      .seed = options.seed,
                                      .threads = options.threads,
                                      .import = import_of(options.import)};
    jobs::SearchResult result = jobs::search(state_->files, request, inner);
    SearchResult found{.text = std::move(result.text),
                       .loglik = result.loglik,
                       .stop_reason = result.stop_reason,
                       .warnings = rendered(result.diagnostics)};
    for (jobs::SearchStep& step : result.steps) {
      found.steps.push_back(std::move(step.sentence));
    }
    return found;
  });
}

ScoreResult Workspace::score(const std::string& model, const Names& data,
                             const ScoreOptions& options) {
  return api::guarded([&] {
    const jobs::ScoreRequest request{.model = model,
                                     .data = data,
                                     .threads = options.threads,
                                     .import = import_of(options.import)};
    const jobs::ScoreResult result = jobs::score(state_->files, request);
    ScoreResult scored{.loglik = result.loglik.value_or(impossible),
                       .warnings = rendered(result.diagnostics)};
    for (const jobs::SequenceScore& sequence : result.sequences) {
      scored.logliks.push_back(sequence.loglik.value_or(impossible));
    }
    return scored;
  });
}

DecodeResult Workspace::decode(const std::string& model, const Names& data,
                               const DecodeOptions& options) {
  return api::guarded([&] {
    const jobs::DecodeRequest request{
        .model = model, .data = data, .import = import_of(options.import)};
    jobs::DecodeResult result = jobs::decode(state_->files, request);
    DecodeResult decoded{.warnings = rendered(result.diagnostics)};
    for (jobs::DecodedSequence& sequence : result.sequences) {
      decoded.paths.push_back({sequence.logprob.value_or(impossible), std::move(sequence.states)});
    }
    return decoded;
  });
}

SampleResult Workspace::sample(const std::string& model, const SampleOptions& options) {
  return api::guarded([&] {
    const jobs::SampleRequest request{
        .model = model, .count = options.count, .length = options.length, .seed = options.seed};
    jobs::SampleResult result = jobs::sample(state_->files, request);
    return SampleResult{std::move(result.text), rendered(result.diagnostics)};
  });
}

}  // namespace lohmm
