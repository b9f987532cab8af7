#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "cli/console.h"
#include "cli/job_command.h"
#include "cli/table.h"
#include "jobs/model/score.h"

namespace lohmm::cli {
namespace {

/// "atom 7 (9.2103)"
std::string greatest_surprise(const jobs::SequenceScore& sequence) {
  const std::vector<double>& all = sequence.surprises;
  const auto place = static_cast<size_t>(std::max_element(all.begin(), all.end()) - all.begin());
  if (all.empty()) {
    return "";
  }
  return fmt::format("{} ({})",
                     place < sequence.length ? fmt::format("atom {}", place + 1) : "the end",
                     figure(all[place]));
}

/// `numbers` count from 1.
std::string sequence_table(const jobs::ScoreResult& result, const std::vector<size_t>& numbers) {
  const bool has_weights =
      std::any_of(result.sequences.begin(), result.sequences.end(),
                  [](const jobs::SequenceScore& one) { return one.weight != 1; });
  Table table({{"#", Align::right},
               {"id"},
               {"label"},
               {"weight", Align::right},
               {"length", Align::right},
               {"log-likelihood", Align::right},
               {"log-loss", Align::right},
               {"greatest surprise"},
               {"why"}});
  for (const size_t number : numbers) {
    const jobs::SequenceScore& sequence = result.sequences[number - 1];
    const auto& impossible = sequence.impossible;
    table.add({std::to_string(number), sequence.id, sequence.label,
               has_weights ? fmt::format("{}", sequence.weight) : "",
               std::to_string(sequence.length), figure(sequence.loglik),
               sequence.logloss ? figure(sequence.logloss) : "", greatest_surprise(sequence),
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
  if (result.logloss) {
    table.add({"log-loss", figure(result.logloss)});
  }
  if (result.aic && result.bic) {
    table.add({"AIC", figure(result.aic)});
    table.add({"BIC", figure(result.bic)});
  }
  return table.text();
}

class ScoreCommand final : public JobCommand<jobs::Score> {
  About about() const override {
    return {"Give log-likelihoods, and find the most unusual sequences",
            {"lohmm score model.lohmm data.seq", "lohmm score model.lohmm folder/ --json",
             "lohmm score model.lohmm data.seq --unusual 5 --surprises -o scores.csv"}};
  }

  void declare_own(OptionList& options) override {
    declare_output(options, "OUT.csv", false, "Write a row for each sequence here");
  }

  std::string report(const Result& result) const override {
    std::vector<size_t> all(output ? 0 : result.sequences.size());
    std::iota(all.begin(), all.end(), 1);
    std::string text = output ? "" : sequence_table(result, all) + "\n";
    if (!result.unusual.empty() && result.unusual.size() != all.size()) {
      text += "The most unusual, by their loss for each atom:\n" +
              sequence_table(result, result.unusual) + "\n";
    }
    return text + totals(result) +
           (output ? fmt::format("Wrote the scores to {}.\n", output->name()) : "");
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Score>() {
  return std::make_unique<ScoreCommand>();
}

}  // namespace lohmm::cli
