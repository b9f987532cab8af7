#include "jobs/classify/evaluate.h"

#include <atomic>
#include <cstdint>
#include <map>
#include <thread>

#include "classify/evaluation.h"
#include "jobs/classify/evaluation_plan.h"
#include "jobs/frame/pacer.h"
#include "logic/options.h"
#include "stats/parallel.h"

namespace lohmm::jobs {
namespace {

std::optional<double> share(size_t part, size_t whole) {
  return whole == 0 ? std::nullopt
                    : std::optional(static_cast<double>(part) / static_cast<double>(whole));
}

std::vector<classify::Trial> trials_of(const MethodReport& report) {
  std::vector<classify::Trial> trials;
  for (const Prediction& prediction : report.predictions) {
    trials.push_back(
        {prediction.split, prediction.sequence, prediction.actual, prediction.predicted});
  }
  return trials;
}

void add_figures(MethodReport& report, const std::vector<std::string>& classes, bool has_spread) {
  classify::Performance performance = classify::performance_of(trials_of(report), classes.size());
  report.accuracy = performance.accuracy;
  report.standard_error = performance.standard_error;
  report.spread = has_spread ? std::optional(performance.spread) : std::nullopt;
  report.split_accuracies = std::move(performance.split_accuracies);
  report.confusion = std::move(performance.confusion);
  for (size_t label = 0; label < classes.size(); ++label) {
    size_t tested = 0;
    size_t named = 0;
    for (size_t other = 0; other < classes.size(); ++other) {
      tested += report.confusion[label][other];
      named += report.confusion[other][label];
    }
    const size_t right = report.confusion[label][label];
    report.classes.push_back({classes[label], tested, share(right, named), share(right, tested)});
  }
}

/// Splits may come back from elsewhere, so they are checked before they index anything.
std::map<size_t, const SplitResult*> in_order(const std::vector<SplitResult>& splits,
                                              size_t methods, size_t classes) {
  std::map<size_t, const SplitResult*> ordered;
  for (const SplitResult& split : splits) {
    bool fits = split.predictions.size() == methods;
    for (const std::vector<Prediction>& predictions : split.predictions) {
      for (const Prediction& prediction : predictions) {
        fits = fits && prediction.actual < classes && prediction.predicted < classes;
      }
    }
    if (!fits) {
      throw InputError("split " + std::to_string(split.split) + " belongs to another request");
    }
    ordered[split.split] = &split;
  }
  if (ordered.empty()) {
    throw InputError("the evaluation was stopped before any split had finished");
  }
  return ordered;
}

EvaluateResult report_on(const EvaluationPlan& plan, const EvaluateRequest& request,
                         const std::vector<SplitResult>& splits) {
  EvaluateResult result;
  result.protocol = plan.protocol();
  result.classes = plan.labelled.classes;
  result.diagnostics = plan.inputs.diagnostics;
  const auto ordered = in_order(splits, request.methods.size(), result.classes.size());
  result.splits = ordered.size();
  result.stopped = result.splits < plan.split_count();
  for (size_t method = 0; method < request.methods.size(); ++method) {
    MethodReport& report = result.methods.emplace_back();
    report.method = request.methods[method];
    for (const auto& [number, split] : ordered) {
      const std::vector<Prediction>& more = split->predictions[method];
      report.predictions.insert(report.predictions.end(), more.begin(), more.end());
    }
    add_figures(report, result.classes, result.splits > 1 && !request.leave_one_out);
    for (const MethodReport& earlier : std::span(result.methods).first(method)) {
      const classify::PairedTest test =
          classify::paired_test(trials_of(earlier), trials_of(report));
      result.comparisons.push_back(
          {earlier.method, report.method, test.wins, test.losses, test.p_value});
    }
  }
  const MethodReport& first = result.methods.front();
  result.accuracy = first.accuracy;
  for (const ClassReport& one : first.classes) {
    result.majority =
        std::max(result.majority, share(one.tested, first.predictions.size()).value_or(0));
  }
  return result;
}

}  // namespace

void EvaluateRequest::list_options(OptionList& list) {
  list.data(data);
  list.add(methods, {.flag = "--method",
                     .placeholder = "METHOD",
                     .label = "Methods",
                     .help = "What to test, all on the same splits",
                     .noun = "the method",
                     .choices = method_choices()});
  list.add(leave_one_out, {.flag = "--folds",
                           .help = "Test each sequence by a classifier of all others",
                           .word = "loo"});
  list.include(options);
  list.add(folds, {.placeholder = "K|loo",
                   .label = "Folds",
                   .help = "Stratified folds, each tested once",
                   .noun = "the number of folds",
                   .least = 2,
                   .most = UINT32_MAX,
                   .on_page = {2, 1000}});
  list.add(per_class, {.label = "A class",
                       .help = "Instead draw so many of each class to train on",
                       .on_page = {1, 1e6}});
  list.file(test,
            {.placeholder = "DATA", .help = "Instead train on all the data, and test on these"});
  list.add(repeats, {.placeholder = "R",
                     .label = "Repeats",
                     .help = "Shuffles of the folds, or draws",
                     .noun = "the repeats",
                     .least = 1,
                     .most = 10'000,
                     .on_page = {1, 100}});
  list.threads(threads);
  list.include(import);
}

EvaluateRequest Evaluate::in_use(EvaluateRequest request) {
  const EvaluateRequest usual;
  const bool splits_once = request.leave_one_out || !request.test.empty();
  request.folds = splits_once || request.per_class > 0 ? usual.folds : request.folds;
  request.repeats = splits_once ? usual.repeats : request.repeats;
  if (request.options.kernel == "linear") {
    request.options.gamma.reset();
  }
  return request;
}

EvaluateResult evaluate(Workspace& workspace, const EvaluateRequest& request,
                        const Monitor<EvaluateProgress>& monitor, bool /*snapshots*/) {
  const EvaluationPlan plan(workspace, request);
  std::vector<SplitResult> splits(plan.split_count());
  std::atomic<size_t> done = 0;
  std::atomic<bool> stopped = false;
  const std::thread::id caller = std::this_thread::get_id();
  Pacer pacer;
  const auto report = [&] {
    if (monitor.report) {
      monitor.report({done, splits.size()});
    }
  };
  parallel_for(splits.size(), request.threads, [&](size_t split) {
    if (std::this_thread::get_id() == caller) {
      pacer.maybe(report);
      stopped = stopped || (monitor.should_stop && monitor.should_stop());
    }
    if (!stopped) {
      splits[split] = plan.run(split);
      ++done;
    }
  });
  report();
  std::erase_if(splits, [](const SplitResult& split) { return split.predictions.empty(); });
  return report_on(plan, request, splits);
}

EvaluateProgress evaluate_plan(Workspace& workspace, const EvaluateRequest& request) {
  return {0, EvaluationPlan(workspace, request).split_count()};
}

SplitResult evaluate_split(Workspace& workspace, const SplitRequest& request) {
  return EvaluationPlan(workspace, request.request).run(request.split);
}

EvaluateResult evaluate_merge(Workspace& workspace, const MergeRequest& request) {
  return report_on(EvaluationPlan(workspace, request.request), request.request, request.splits);
}

}  // namespace lohmm::jobs
