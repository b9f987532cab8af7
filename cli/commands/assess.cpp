#include "jobs/model/assess.h"

#include <fmt/core.h>

#include "cli/accuracy_table.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/input_files.h"
#include "cli/table.h"

namespace lohmm::cli {
namespace {

/// Each part of the model, with the log-loss of each baseline beside it.
std::string parts_table(const jobs::AssessResult& result) {
  std::vector<Column> columns{{"part"},
                              {"predictions", Align::right},
                              {"log-loss", Align::right},
                              {"top 1", Align::right},
                              {"top 5", Align::right}};
  for (const jobs::Accuracy& baseline : result.baselines) {
    columns.push_back({baseline.name, Align::right});
  }
  Table table(columns);
  for (size_t index = 0; index < result.parts.size(); ++index) {
    const jobs::PartAccuracy& part = result.parts[index];
    std::vector<std::string> row{
        part.name, std::to_string(part.predictions), logloss_figure(part.logloss),
        fmt::format("{:.1f}%", 100 * part.top1), fmt::format("{:.1f}%", 100 * part.top5)};
    for (const jobs::Accuracy& baseline : result.baselines) {
      row.push_back(logloss_figure(baseline.parts.at(index).logloss));
    }
    table.add(std::move(row));
  }
  return table.text();
}

class Assess : public Command {
 public:
  About about() const override {
    return {"assess",
            "Measure how well a model predicts, beside n-gram baselines",
            {"lohmm assess found.lohmm test.seq",
             "lohmm assess found.lohmm test.seq --training train.seq"}};
  }

  void declare(Options& options) override {
    options.model(request_.model);
    options.data(request_.data, request_.import);
    options.texts({"--training", "DATA", "Train n-gram baselines on this; may be repeated"},
                  request_.training);
  }

  Status run(const Common& common) override {
    InputFiles inputs(common.limits);
    request_.model = inputs.file(request_.model);
    request_.data = inputs.data(request_.data);
    request_.training = inputs.data(request_.training);
    request_.threads = common.threads;
    const jobs::AssessResult result = jobs::assess(inputs.workspace(), request_);
    print_diagnostics(result.diagnostics);
    if (common.json) {
      print_json(result);
      return Status::done;
    }
    print(fmt::format("On {}; a lower log-loss is better:\n",
                      counted(result.predictions, "prediction")));
    print(
        accuracy_table({"model", result.predictions, result.logloss, result.top1, result.top5, {}},
                       result.baselines));
    if (!result.parts.empty()) {
      print("\nEach part of an atom, given the parts before it:\n" + parts_table(result));
    }
    return Status::done;
  }

 private:
  jobs::AssessRequest request_;
};

}  // namespace

std::unique_ptr<Command> assess_command() {
  return std::make_unique<Assess>();
}

}  // namespace lohmm::cli
