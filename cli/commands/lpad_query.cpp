#include <fmt/core.h>

#include "cli/command.h"
#include "cli/console.h"
#include "cli/input_files.h"
#include "cli/table.h"
#include "jobs/lpad/lpad.h"

namespace lohmm::cli {
namespace {

class LpadQuery : public Command {
 public:
  About about() const override {
    return {"lpad query",
            "Give exact probabilities under a program with annotated disjunctions",
            {"lohmm lpad query peas.lpad --query 'colour(c, Colour)'",
             "lohmm lpad query peas.lpad -q 'allele(m, 2, p)' -e 'colour(c, purple)'"}};
  }

  void declare(Options& options) override {
    options.text({"PROGRAM", "", "A .lpad file"}, request_.program);
    options.require_last();
    options.texts({"-q,--query", "GOAL", "A goal; may be repeated [the program's own]"},
                  request_.queries);
    options.texts({"-e,--evidence", "GOAL", "A goal that holds; may be repeated"},
                  request_.evidence);
  }

  Status run(const Common& common) override {
    InputFiles inputs(common.limits);
    request_.program = inputs.file(request_.program);
    const jobs::LpadQueryResult result = jobs::lpad_query(inputs.workspace(), request_);
    print_diagnostics(result.diagnostics);
    if (common.json) {
      print_json(result);
      return Status::done;
    }
    Table table({{"goal"}, {"probability"}});
    for (const jobs::LpadAnswer& answer : result.answers) {
      const bool underflows = answer.logprob && answer.probability < 1e-300;
      table.add({answer.goal, underflows ? fmt::format("exp({:.8g})", *answer.logprob)
                                         : fmt::format("{:.8g}", answer.probability)});
    }
    print(table.text());
    return Status::done;
  }

 private:
  jobs::LpadQueryRequest request_;
};

}  // namespace

std::unique_ptr<Command> lpad_query_command() {
  return std::make_unique<LpadQuery>();
}

}  // namespace lohmm::cli
