#include <fmt/core.h>

#include "cli/classifier_flags.h"
#include "cli/console.h"
#include "cli/job_command.h"
#include "cli/table.h"
#include "jobs/classify/evaluate.h"

namespace lohmm::cli {
namespace {

std::string overview(const jobs::EvaluateResult& result) {
  Table table({{"method"},
               {"accuracy", Align::right},
               {"standard error", Align::right},
               {"spread of splits", Align::right}});
  for (const jobs::MethodReport& report : result.methods) {
    table.add({report.method, percent(report.accuracy), percent(report.standard_error),
               percent(report.spread)});
  }
  table.add({"(largest class)", percent(result.majority), "", ""});
  const std::string cut = fmt::format("; interrupted after {}", counted(result.splits, "split"));
  return result.protocol + (result.stopped ? cut : "") + "\n\n" + table.text();
}

std::string confusion(const jobs::MethodReport& report) {
  std::vector<Column> columns{{"actual \\ predicted"}};
  for (const jobs::ClassReport& one : report.classes) {
    columns.push_back({one.label, Align::right});
  }
  columns.insert(columns.end(), {{"precision", Align::right}, {"recall", Align::right}});
  Table table(columns, "  ");
  for (size_t label = 0; label < report.classes.size(); ++label) {
    const jobs::ClassReport& one = report.classes[label];
    std::vector<std::string> row{one.label};
    for (const size_t count : report.confusion[label]) {
      row.push_back(std::to_string(count));
    }
    row.insert(row.end(), {percent(one.precision), percent(one.recall)});
    table.add(row);
  }
  return fmt::format("\n{}\n{}", report.method, table.text());
}

std::string comparisons(const jobs::EvaluateResult& result) {
  Table table(
      {{"sign test"}, {"wins", Align::right}, {"losses", Align::right}, {"p", Align::right}});
  for (const jobs::Comparison& pair : result.comparisons) {
    table.add({pair.first + " against " + pair.second, std::to_string(pair.wins),
               std::to_string(pair.losses), fmt::format("{:.2g}", pair.p_value)});
  }
  return result.comparisons.empty() ? "" : "\n" + table.text();
}

class EvaluateCommand final : public JobCommand<jobs::Evaluate> {
  About about() const override {
    return {"Measure and compare classifiers on labelled data",
            {"lohmm classify evaluate data.seq --method auto",
             "lohmm classify evaluate data.seq --method fisher --method naive-bayes",
             "lohmm classify evaluate rna/ --method plugin --model chain.lohmm --folds loo"}};
  }

  void refuse_conflicts(const Common& common) const override {
    const size_t ways = common.given.count("folds") + (request.per_class > 0 ? 1 : 0) +
                        (request.test.empty() ? 0 : 1);
    if (ways > 1) {
      throw UsageError("give only one of --folds, --per-class and --test");
    }
    if (request.repeats > 1 && (request.leave_one_out || !request.test.empty())) {
      throw UsageError("--repeats goes with K folds or with --per-class");
    }
    refuse_classifier_conflicts(request.options);
  }

  void show(const Progress& progress, const ProgressBar& bar) override {
    bar.show(static_cast<double>(progress.done) / static_cast<double>(progress.splits),
             fmt::format("{} of {} splits", progress.done, progress.splits));
  }

  std::string report(const Result& result) const override {
    std::string text = overview(result) + comparisons(result);
    for (const jobs::MethodReport& method : result.methods) {
      text += confusion(method);
    }
    return text;
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Evaluate>() {
  return std::make_unique<EvaluateCommand>();
}

}  // namespace lohmm::cli
