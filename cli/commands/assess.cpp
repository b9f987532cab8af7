#include <fmt/core.h>

#include "cli/accuracy_table.h"
#include "cli/console.h"
#include "cli/job_command.h"
#include "cli/table.h"
#include "jobs/model/assess.h"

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
    std::vector<std::string> row{part.name, std::to_string(part.predictions),
                                 logloss_figure(part.logloss), percent(part.top1),
                                 percent(part.top5)};
    for (const jobs::Accuracy& baseline : result.baselines) {
      row.push_back(logloss_figure(baseline.parts.at(index).logloss));
    }
    table.add(std::move(row));
  }
  return table.text();
}

class AssessCommand final : public JobCommand<jobs::Assess> {
  About about() const override {
    return {"Measure how well a model predicts, beside n-gram baselines",
            {"lohmm assess found.lohmm test.seq",
             "lohmm assess found.lohmm test.seq --training train.seq"}};
  }

  std::string report(const Result& result) const override {
    const jobs::Accuracy model{"model", result.predictions, result.logloss, result.top1,
                               result.top5};
    std::string text = fmt::format("On {}; a lower log-loss is better:\n{}",
                                   counted(result.predictions, "prediction"),
                                   accuracy_table(model, result.baselines));
    if (!result.parts.empty()) {
      text += "\nEach part of an atom, given the parts before it:\n" + parts_table(result);
    }
    return text;
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Assess>() {
  return std::make_unique<AssessCommand>();
}

}  // namespace lohmm::cli
