#include "jobs/model/score.h"

#include <fmt/core.h>

#include "cli/command.h"
#include "cli/console.h"
#include "cli/input_files.h"
#include "cli/table.h"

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

class Score : public Command {
 public:
  About about() const override {
    return {"score",
            "Give each sequence's log-likelihood, with AIC and BIC",
            {"lohmm score model.lohmm data.seq", "lohmm score model.lohmm folder/ --json"}};
  }

  void declare(Options& options) override {
    options.model(request_.model);
    options.data(request_.data, request_.import);
  }

  Status run(const Common& common) override {
    InputFiles inputs(common.limits);
    request_.model = inputs.file(request_.model);
    request_.data = inputs.data(request_.data);
    request_.threads = common.threads;

    const jobs::ScoreResult result = jobs::score(inputs.workspace(), request_);
    print_diagnostics(result.diagnostics);
    if (common.json) {
      print_json(result);
    } else {
      print(sequence_table(result.sequences) + "\n" + totals(result));
    }
    return Status::done;
  }

 private:
  jobs::ScoreRequest request_;
};

}  // namespace

std::unique_ptr<Command> score_command() {
  return std::make_unique<Score>();
}

}  // namespace lohmm::cli
