#include <fmt/core.h>

#include "cli/console.h"
#include "cli/job_command.h"
#include "cli/table.h"
#include "jobs/lpad/lpad.h"

namespace lohmm::cli {
namespace {

class LpadScoreCommand final : public JobCommand<jobs::LpadScore> {
  About about() const override {
    return {"Give the exact probability of each interpretation",
            {"lohmm lpad score peas.lpad plants.int"}};
  }

  std::string report(const Result& result) const override {
    Table table({{"#", Align::right}, {"probability"}, {"log-likelihood", Align::right}});
    size_t number = 0;
    for (const jobs::ScoredInterpretation& one : result.interpretations) {
      table.add({std::to_string(++number), probability(one.probability), figure(one.loglik)});
    }
    table.add({"total", "", figure(result.loglik)});
    return table.text();
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::LpadScore>() {
  return std::make_unique<LpadScoreCommand>();
}

}  // namespace lohmm::cli
