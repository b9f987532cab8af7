#include <fmt/core.h>

#include "cli/console.h"
#include "cli/job_command.h"
#include "cli/table.h"
#include "jobs/lpad/lpad.h"

namespace lohmm::cli {
namespace {

class LpadQueryCommand final : public JobCommand<jobs::LpadQuery> {
  About about() const override {
    return {"Give exact probabilities under a program with annotated disjunctions",
            {"lohmm lpad query peas.lpad --query 'colour(c, Colour)'",
             "lohmm lpad query peas.lpad -q 'allele(m, 2, p)' -e 'colour(c, purple)'"}};
  }

  std::string report(const Result& result) const override {
    Table table({{"goal"}, {"probability"}});
    for (const jobs::LpadAnswer& answer : result.answers) {
      const bool underflows = answer.logprob && answer.probability < 1e-300;
      table.add({answer.goal, underflows ? fmt::format("exp({:.8g})", *answer.logprob)
                                         : fmt::format("{:.8g}", answer.probability)});
    }
    return table.text();
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::LpadQuery>() {
  return std::make_unique<LpadQueryCommand>();
}

}  // namespace lohmm::cli
