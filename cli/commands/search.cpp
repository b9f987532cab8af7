#include <fmt/core.h>

#include "cli/accuracy_table.h"
#include "cli/console.h"
#include "cli/job_command.h"
#include "cli/table.h"
#include "jobs/search/search.h"

namespace lohmm::cli {
namespace {

std::string timeline(const jobs::SearchResult& result) {
  Table table({{"move", Align::right}, {"score", Align::right}, {"gain", Align::right}, {"what"}});
  for (size_t index = 0; index < result.steps.size(); ++index) {
    const jobs::SearchStep& step = result.steps[index];
    table.add({std::to_string(index), figure(step.score),
               index == 0 ? "" : fmt::format("{:+.2f}", step.gain), step.sentence});
  }
  return table.text();
}

std::string summary(const jobs::SearchResult& result) {
  const auto from_start = [](const std::string& now, const std::string& start) {
    return fmt::format("{} (the start: {})", now, start);
  };
  const jobs::SearchStep& start = result.steps.front();
  Table table = summary_table();
  table.add({"ended", result.stop_reason == "converged" ? "no move gains any more"
                      : result.stop_reason == "time"    ? "reached --seconds"
                      : result.stop_reason == "moves"   ? "reached --max-moves"
                                                        : "interrupted"});
  table.add({"transitions",
             from_start(std::to_string(result.transitions), std::to_string(start.transitions))});
  table.add({"score", from_start(figure(result.score), figure(start.score))});
  table.add({"log-likelihood", from_start(figure(result.loglik), figure(start.loglik)) + " on " +
                                   counted(result.training_atoms, "atom")});
  if (result.heldout_atoms > 0) {
    table.add({"held out",
               from_start(figure(result.heldout_loglik), figure(result.start_heldout_loglik)) +
                   " on " + counted(result.heldout_atoms, "atom")});
  }
  return table.text();
}

std::string findings(const jobs::SearchResult& result) {
  constexpr size_t most_shown = 12;
  Table table({{"gain", Align::right}, {"cases", Align::right}, {"what"}});
  for (size_t index = 0; index < std::min(result.findings.size(), most_shown); ++index) {
    const jobs::SearchFinding& finding = result.findings[index];
    table.add(
        {fmt::format("{:+.0f}", finding.gain), std::to_string(finding.count), finding.sentence});
  }
  return result.findings.empty()
             ? ""
             : "What it found, by the gain in log-likelihood:\n" + table.text() + "\n";
}

std::string path_table(const jobs::SearchResult& result) {
  Table table({{"transitions", Align::right}, {"held-out log-loss", Align::right}, {"model"}});
  for (const jobs::SearchStep& step : result.steps) {
    table.add({std::to_string(step.transitions),
               step.heldout_logloss ? logloss_figure(step.heldout_logloss) : "", step.sentence});
  }
  return "From small to large (--max-transitions N stops at a smaller one):\n" + table.text();
}

std::string comparison(const jobs::SearchResult& result) {
  if (!result.heldout) {
    return "";
  }
  return fmt::format("On {} {}:\n{}\n", counted(result.heldout->predictions, "held-out prediction"),
                     result.heldout_atoms > 0
                         ? "that the search never saw"
                         : "that also chose the model (--holdout 0.2 is stricter)",
                     accuracy_table(*result.heldout, result.baselines));
}

std::string predictive_summary(const jobs::SearchResult& result) {
  Table table = summary_table();
  table.add({"ended", result.stop_reason == "converged" ? "nothing gains any more"
                      : result.stop_reason == "time"    ? "used its budget; --seconds gives it more"
                                                        : "interrupted"});
  table.add({"model", fmt::format("{} and {}", counted(result.transitions, "transition"),
                                  counted(result.free_parameters, "free parameter"))});
  table.add(
      {"log-likelihood", figure(result.loglik) + " on " + counted(result.training_atoms, "atom")});
  return table.text();
}

std::string account_of(const jobs::SearchResult& result) {
  if (result.method == "sagem") {
    return timeline(result) + "\n" + comparison(result) + summary(result);
  }
  return findings(result) + path_table(result) + "\n" + comparison(result) +
         predictive_summary(result);
}

class SearchCommand final : public JobCommand<jobs::Search> {
  About about() const override {
    return {"Learn the model that predicts best, or refine one with SAGEM",
            {"lohmm search data.seq -o found.lohmm",
             "lohmm search log.csv --end --max-transitions 100 -o small.lohmm",
             "lohmm search data.seq --holdout 0.2 --seconds 60 -o found.lohmm",
             "lohmm search data.seq --method sagem -o found.lohmm"}};
  }

  void declare_own(OptionList& options) override {
    declare_output(options, "OUT.lohmm");
  }

  void refuse_conflicts(const Common& /*common*/) const override {
    if (!request.model.empty() &&
        (request.remember || request.end || request.hidden.value_or(2) != 2)) {
      throw UsageError("--remember, --hidden and --end shape the start that --model replaces");
    }
    const bool wants_sagem = request.method == "sagem" || request.has_sagem_options();
    if (wants_sagem && (request.max_transitions || request.method == "predictive")) {
      throw UsageError(
          fmt::format("{} does not go with SAGEM or its options, such as --model",
                      request.max_transitions ? "--max-transitions" : "--method predictive"));
    }
  }

  void show(const Progress& progress, const ProgressBar& bar) override {
    if (!progress.steps.empty() && progress.steps.back().heldout_logloss) {
      status_ = fmt::format("{} transitions, log-loss {}", progress.steps.back().transitions,
                            logloss_figure(progress.steps.back().heldout_logloss));
    } else if (!progress.steps.empty()) {
      status_ = fmt::format("move {}, score {}", progress.first_step + progress.steps.size() - 1,
                            figure(progress.steps.back().score));
    }
    // With no budget the end is unknown, so the bar only creeps towards it.
    const double whole = request.seconds > 0 ? request.seconds : progress.seconds + 10;
    bar.show(std::min(progress.seconds / whole, 1.0), status_);
  }

  std::string report(const Result& result) const override {
    return fmt::format("{}Wrote the model to {}.\n", account_of(result), output->name());
  }

  std::string status_ = "training the start model";
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Search>() {
  return std::make_unique<SearchCommand>();
}

}  // namespace lohmm::cli
