#include <fmt/core.h>

#include "cli/console.h"
#include "cli/job_command.h"
#include "cli/table.h"
#include "jobs/train/train.h"

namespace lohmm::cli {
namespace {

std::string progress_status(const jobs::TrainProgress& progress) {
  if (progress.runs.empty() || progress.runs.back().history.empty()) {
    return "starting";
  }
  const std::vector<double>& history = progress.runs.back().history;
  const std::string run =
      progress.planned_runs > 1
          ? fmt::format("run {}/{}, ", progress.runs.size(), progress.planned_runs)
          : "";
  return fmt::format("{}update {}, log-likelihood {:.2f}", run, history.size() - 1, history.back());
}

std::string explain_stop(const std::string& reason) {
  if (reason == "iterations") {
    return "reached --iterations";
  }
  if (reason == "heldout") {
    return "the held-out log-likelihood stopped rising";
  }
  return reason == "stopped" ? "interrupted; this is the best model so far" : reason;
}

std::string summary(const jobs::TrainResult& result) {
  Table table = summary_table();
  if (result.runs.size() > 1) {
    table.add({"best run", fmt::format("{} of {}", result.best_run + 1, result.runs.size())});
  }
  table.add(
      {"updates", fmt::format("{} ({})", result.iterations, explain_stop(result.stop_reason))});
  if (!result.skipped.empty()) {
    table.add({"skipped", counted(result.skipped.size(), "impossible sequence")});
  }
  if (!result.history.empty()) {
    table.add({"at the start", figure(result.history.front())});
  }
  table.add({"log-likelihood", fmt::format("{} on {}", figure(result.loglik),
                                           counted(result.training_atoms, "atom"))});
  if (result.heldout_loglik || result.heldout_atoms > 0) {
    table.add({"held out", fmt::format("{} on {}", figure(result.heldout_loglik),
                                       counted(result.heldout_atoms, "atom"))});
  }
  table.add({"free parameters", std::to_string(result.free_parameters)});
  table.add({"AIC", figure(result.aic)});
  table.add({"BIC", figure(result.bic)});
  return table.text();
}

class TrainCommand final : public JobCommand<jobs::Train> {
  About about() const override {
    return {"Fit a model's probabilities to data with Baum-Welch",
            {"lohmm train start.lohmm data.seq -o trained.lohmm",
             "lohmm train start.lohmm data.seq --restarts 5 --holdout 0.2 -o trained.lohmm",
             "lohmm train start.lohmm data.seq --freeze emacs/2:1 -o trained.lohmm"}};
  }

  void declare_own(OptionList& options) override {
    declare_output(options, "OUT.lohmm");
  }

  void refuse_conflicts(const Common& /*common*/) const override {
    if (request.holdout > 0 && !request.validation.empty()) {
      throw UsageError("give either --holdout or --validation, not both");
    }
  }

  void show(const Progress& progress, const ProgressBar& bar) override {
    bar.show(progress.fraction, progress_status(progress));
  }

  std::string report(const Result& result) const override {
    return summary(result) + fmt::format("Wrote the model to {}.\n", output->name());
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Train>() {
  return std::make_unique<TrainCommand>();
}

}  // namespace lohmm::cli
