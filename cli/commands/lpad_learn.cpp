#include <fmt/core.h>

#include <array>

#include "cli/console.h"
#include "cli/job_command.h"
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

class LpadLearnCommand final : public JobCommand<jobs::LpadLearn> {
  About about() const override {
    return {"Learn such a program with ALLPAD",
            {"lohmm lpad learn plants.int --bias peas.bias -o learned.lpad",
             "lohmm lpad learn logins.seq --window 2 --test later.seq -o learned.lpad"}};
  }

  void declare_own(OptionList& options) override {
    declare_output(options, "OUT.lpad");
  }

  void show(const Progress& progress, const ProgressBar& bar) override {
    static constexpr std::array phases{"definite clauses", "disjunctive clauses", "probabilities",
                                       "choice of clauses", "conflicts"};
    bar.show(progress.fraction,
             fmt::format("phase {} of 5: {}", progress.phase, phases.at(progress.phase - 1)));
  }

  std::string report(const Result& result) const override {
    return summary_of(result) +
           fmt::format("Wrote {} to {}.\n", counted(result.rules.size(), "clause"), output->name());
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::LpadLearn>() {
  return std::make_unique<LpadLearnCommand>();
}

}  // namespace lohmm::cli
