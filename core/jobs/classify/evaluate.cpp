#include "jobs/classify/evaluate.h"

#include <atomic>
#include <map>
#include <thread>

#include "classify/evaluation.h"
#include "jobs/classify/evaluation_plan.h"
#include "jobs/frame/pacer.h"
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
