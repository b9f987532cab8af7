#include "jobs/model/forecast.h"

#include <fmt/format.h>

#include "cli/job_command.h"
#include "cli/table.h"

namespace lohmm::cli {
namespace {

std::string ahead_table(const std::vector<jobs::ForecastStep>& steps) {
  Table table({{"ahead", Align::right}, {"ended", Align::right}, {"likeliest atoms"}}, "  ");
  bool is_exact = true;
  for (size_t step = 0; step < steps.size(); ++step) {
    std::vector<std::string> atoms;
    for (const jobs::WeightedTerm& atom : steps[step].atoms) {
      atoms.push_back(atom.term + " " + percent(atom.probability));
    }
    is_exact = is_exact && steps[step].exact;
    table.add({fmt::format("{}{}", steps[step].exact ? "" : "*", step + 1),
               steps.back().ended > 0 ? percent(steps[step].ended) : "",
               fmt::format("{}", fmt::join(atoms, ", "))});
  }
  return table.text() + (is_exact ? "" : "  * Estimated from sampled runs.\n");
}

std::string continuation_table(const std::vector<jobs::ForecastRun>& runs) {
  Table table({{"probability", Align::right}, {"continuation"}}, "  ");
  for (const jobs::ForecastRun& run : runs) {
    std::vector<std::string> words = run.atoms;
    words.resize(words.size() + (run.ends ? 1 : 0), "(end)");
    table.add({probability(run.probability), fmt::format("{}", fmt::join(words, " "))});
  }
  return table.text();
}

class ForecastCommand final : public JobCommand<jobs::Forecast> {
  About about() const override {
    return {"Say what is likely to come after a sequence",
            {"lohmm forecast model.lohmm --prefix 'cd(src) ls'",
             "lohmm forecast model.lohmm open-cases.seq --steps 12 --top 3 --json"}};
  }

  void refuse_conflicts(const Common& /*common*/) const override {
    if (!request.data.empty() && !request.prefix.empty()) {
      throw UsageError("give either DATA or --prefix, not both");
    }
  }

  std::string report(const Result& result) const override {
    std::string text;
    size_t number = 0;
    for (const jobs::SequenceForecast& sequence : result.sequences) {
      text += number++ == 0 ? "" : "\n";
      text += request.data.empty() ? "the prefix" : fmt::format("sequence {}", number);
      text += sequence.id.empty() ? "" : fmt::format(" ({})", sequence.id);
      if (sequence.impossible) {
        text += fmt::format(": impossible at position {}: {}\n", sequence.impossible->position,
                            sequence.impossible->reason);
      } else {
        text +=
            fmt::format(", after {}:\n{}\n{}", counted(sequence.length, "atom"),
                        ahead_table(sequence.ahead), continuation_table(sequence.continuations));
      }
    }
    return text;
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Forecast>() {
  return std::make_unique<ForecastCommand>();
}

}  // namespace lohmm::cli
