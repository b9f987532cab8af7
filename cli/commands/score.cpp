#include <fmt/core.h>

#include "cli/console.h"
#include "cli/job_command.h"
#include "cli/table.h"
#include "jobs/model/score.h"

namespace lohmm::cli {
namespace {

std::string sequence_table(const std::vector<jobs::SequenceScore>& sequences) {
  Table table({{"#", Align::right},
               {"id"},
               {"label"},
               {"length", Align::right},
               {"log-likelihood", Align::right},
               {"why"}});
  size_t number = 0;
  for (const jobs::SequenceScore& sequence : sequences) {
    const auto& impossible = sequence.impossible;
    table.add({std::to_string(++number), sequence.id, sequence.label,
               std::to_string(sequence.length), figure(sequence.loglik),
               impossible ? fmt::format("position {}: {}", impossible->position, impossible->reason)
                          : ""});
  }
  return table.text();
}

std::string totals(const jobs::ScoreResult& result) {
  size_t impossible = 0;
  for (const jobs::SequenceScore& sequence : result.sequences) {
    impossible += sequence.impossible ? 1 : 0;
  }
  Table table = summary_table();
  table.add({"sequences", std::to_string(result.sequences.size()) +
                              (impossible > 0 ? fmt::format(" ({} impossible)", impossible) : "")});
  table.add({"atoms", std::to_string(result.atoms)});
  table.add({"free parameters", std::to_string(result.free_parameters)});
  table.add({"log-likelihood", figure(result.loglik)});
  if (result.aic && result.bic) {
    table.add({"AIC", figure(result.aic)});
    table.add({"BIC", figure(result.bic)});
  }
  return table.text();
}

class ScoreCommand final : public JobCommand<jobs::Score> {
  About about() const override {
    return {"Give each sequence's log-likelihood, with AIC and BIC",
            {"lohmm score model.lohmm data.seq", "lohmm score model.lohmm folder/ --json"}};
  }

  std::string report(const Result& result) const override {
    return sequence_table(result.sequences) + "\n" + totals(result);
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Score>() {
  return std::make_unique<ScoreCommand>();
}

}  // namespace lohmm::cli
