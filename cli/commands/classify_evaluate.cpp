#include <fmt/core.h>

#include "cli/classifier_flags.h"
#include "cli/console.h"
#include "cli/interrupt.h"
#include "cli/progress_bar.h"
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

class Evaluate : public Command {
 public:
  About about() const override {
    return {"classify evaluate",
            "Measure and compare classifiers on labelled data",
            {"lohmm classify evaluate data.seq --method auto",
             "lohmm classify evaluate data.seq --method fisher --method naive-bayes",
             "lohmm classify evaluate rna/ --method plugin --model chain.lohmm --folds loo"}};
  }

  void declare(Options& options) override {
    options.data(request_.data, request_.import);
    request_.methods.clear();
    options.choices({"--method", "METHOD", "May be repeated; auto if left out"}, request_.methods,
                    jobs::method_names());
    options.add({"--folds", "K|loo", "Stratified folds, 10 if left out, or leave-one-out"},
                Option::Values::one, [this](const std::string& word) {
                  has_folds_ = true;
                  request_.leave_one_out = word == "loo";
                  request_.folds =
                      word == "loo"
                          ? 2
                          : parse_count("--folds", word, {.lowest = 2, .highest = UINT32_MAX});
                });
    options.count({"--per-class", "N", "Instead draw N of each class to train on"},
                  request_.per_class);
    options.texts({"--test", "DATA", "Instead test on these; may be repeated"}, request_.test);
    options.count({"--repeats", "R", "Shuffles of the folds, or draws"}, request_.repeats,
                  {.lowest = 1, .highest = 10'000});
    declare_classifier_flags(options, request_.options);
  }

  Status run(const Common& common) override {
    if ((has_folds_ ? 1 : 0) + (request_.per_class > 0 ? 1 : 0) + (request_.test.empty() ? 0 : 1) >
        1) {
      throw UsageError("give only one of --folds, --per-class and --test");
    }
    if (request_.repeats > 1 && (request_.leave_one_out || !request_.test.empty())) {
      throw UsageError("--repeats goes with K folds or with --per-class");
    }
    InputFiles inputs(common.limits);
    complete(request_.options, inputs, common);
    request_.data = inputs.data(request_.data);
    request_.test = inputs.data(request_.test);
    request_.threads = common.threads;
    request_.methods.resize(std::max<size_t>(request_.methods.size(), 1), "auto");

    const jobs::EvaluateResult result = evaluate_until_interrupted(inputs);
    print_diagnostics(result.diagnostics);
    if (common.json) {
      print_json(result);
      return Status::done;
    }
    print(overview(result) + comparisons(result));
    for (const jobs::MethodReport& report : result.methods) {
      print(confusion(report));
    }
    return Status::done;
  }

 private:
  jobs::EvaluateResult evaluate_until_interrupted(InputFiles& inputs) const {
    const ProgressBar bar;
    const auto report = [&bar](const jobs::EvaluateProgress& progress) {
      bar.show(static_cast<double>(progress.done) / static_cast<double>(progress.splits),
               fmt::format("{} of {} splits", progress.done, progress.splits));
    };
    catch_interrupts();
    return jobs::evaluate(inputs.workspace(), request_,
                          {.report = report, .should_stop = interrupted});
  }

  jobs::EvaluateRequest request_;
  bool has_folds_ = false;
};

}  // namespace

std::unique_ptr<Command> classify_evaluate_command() {
  return std::make_unique<Evaluate>();
}

}  // namespace lohmm::cli
