#include <fmt/core.h>

#include "cli/command.h"
#include "cli/console.h"
#include "cli/input_files.h"
#include "cli/table.h"
#include "jobs/lpad/lpad.h"

namespace lohmm::cli {
namespace {

class LpadScore : public Command {
 public:
  About about() const override {
    return {"lpad score",
            "Give the exact probability of each interpretation",
            {"lohmm lpad score peas.lpad plants.int"}};
  }

  void declare(Options& options) override {
    options.text({"PROGRAM", "", "A .lpad file"}, request_.program);
    options.require_last();
    options.data(request_.data, request_.import);
  }

  Status run(const Common& common) override {
    InputFiles inputs(common.limits);
    request_.program = inputs.file(request_.program);
    request_.data = inputs.data(request_.data);
    const jobs::LpadScoreResult result = jobs::lpad_score(inputs.workspace(), request_);
    print_diagnostics(result.diagnostics);
    if (common.json) {
      print_json(result);
      return Status::done;
    }
    Table table({{"#", Align::right}, {"probability"}, {"log-likelihood", Align::right}});
    size_t number = 0;
    for (const jobs::ScoredInterpretation& one : result.interpretations) {
      table.add({std::to_string(++number), probability(one.probability), figure(one.loglik)});
    }
    table.add({"total", "", figure(result.loglik)});
    print(table.text());
    return Status::done;
  }

 private:
  jobs::LpadScoreRequest request_;
};

}  // namespace

std::unique_ptr<Command> lpad_score_command() {
  return std::make_unique<LpadScore>();
}

}  // namespace lohmm::cli
