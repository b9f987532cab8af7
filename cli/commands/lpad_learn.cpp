#include <fmt/core.h>

#include <array>

#include "cli/allpad_flags.h"
#include "cli/command.h"
#include "cli/deliver.h"
#include "cli/input_files.h"
#include "cli/interrupt.h"
#include "cli/progress_bar.h"
#include "cli/table.h"
#include "jobs/lpad/lpad_learn.h"

namespace lohmm::cli {
namespace {

std::string summary_of(const jobs::LpadLearnResult& result) {
  Table table = summary_table();
  table.add({"distinct interpretations", std::to_string(result.interpretations)});
  table.add({"clauses found", fmt::format("{} definite, {} disjunctive", result.definite_found,
                                          result.disjunctive_found)});
  if (!result.history.empty()) {
    table.add(
        {"cost of the choice", fmt::format("{:.6g}, {}", result.history.back().value,
                                           result.optimal ? "optimal" : "not proved optimal")});
  }
  if (result.test) {
    table.add({"mean test log-likelihood", figure(result.test->loglik)});
    table.add({"that of naive Bayes", figure(result.test->naive_bayes)});
  }
  return table.text();
}

class LpadLearn : public Command {
 public:
  About about() const override {
    return {"lpad learn",
            "Learn such a program with ALLPAD",
            {"lohmm lpad learn plants.int --bias peas.bias -o learned.lpad",
             "lohmm lpad learn logins.seq --window 2 --test later.seq -o learned.lpad"}};
  }

  void declare(Options& options) override {
    options.data(request_.data, request_.import);
    options.output("OUT.lpad", output_path_);
    options.text({"--bias", "FILE", "The heads and bodies to try [made from the data]"},
                 request_.bias);
    options.count({"--window", "K", "Learn sequences, each atom from the K before it"},
                  request_.window);
    options.texts({"--test", "DATA", "Score this data, with default rules"}, request_.test);
    declare_allpad_flags(options, request_.options);
  }

  Status run(const Common& common) override {
    const OutputFile output(output_path_, common);
    InputFiles inputs(common.limits);
    request_.data = inputs.data(request_.data);
    request_.test = inputs.data(request_.test);
    request_.bias = request_.bias.empty() ? "" : inputs.file(request_.bias);
    output.must_not_replace(request_.data);
    output.must_not_replace(request_.test);
    output.must_not_replace({request_.bias});

    const jobs::LpadLearnResult result = learn(inputs.workspace());
    return deliver(
        result, output, common,
        summary_of(result) + fmt::format("Wrote {} to {}.\n",
                                         counted(result.rules.size(), "clause"), output.name()));
  }

 private:
  jobs::LpadLearnResult learn(jobs::Workspace& workspace) const {
    static constexpr std::array phases{"definite clauses", "disjunctive clauses", "probabilities",
                                       "choice of clauses", "conflicts"};
    const ProgressBar bar;
    const auto report = [&](const jobs::LpadLearnProgress& progress) {
      bar.show(progress.fraction,
               fmt::format("phase {} of 5: {}", progress.phase, phases.at(progress.phase - 1)));
    };
    catch_interrupts();
    return jobs::lpad_learn(workspace, request_, {report, interrupted});
  }

  jobs::LpadLearnRequest request_;
  std::string output_path_;
};

}  // namespace

std::unique_ptr<Command> lpad_learn_command() {
  return std::make_unique<LpadLearn>();
}

}  // namespace lohmm::cli
