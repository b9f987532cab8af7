#include "jobs/train/train.h"

#include <fmt/core.h>

#include "cli/command.h"
#include "cli/deliver.h"
#include "cli/input_files.h"
#include "cli/interrupt.h"
#include "cli/progress_bar.h"
#include "cli/table.h"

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

jobs::TrainResult train_until_interrupted(InputFiles& inputs, const jobs::TrainRequest& request) {
  const ProgressBar bar;
  const auto report = [&bar](const jobs::TrainProgress& progress) {
    bar.show(progress.fraction, progress_status(progress));
  };
  catch_interrupts();
  return jobs::train(inputs.workspace(), request, {.report = report, .should_stop = interrupted});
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

class Train : public Command {
 public:
  About about() const override {
    return {"train",
            "Fit a model's probabilities to data with Baum-Welch",
            {"lohmm train start.lohmm data.seq -o trained.lohmm",
             "lohmm train start.lohmm data.seq --restarts 5 --holdout 0.2 -o trained.lohmm",
             "lohmm train start.lohmm data.seq --freeze emacs/2:1 -o trained.lohmm"}};
  }

  void declare(Options& options) override {
    options.model(request_.model);
    options.data(request_.data, request_.import);
    options.output("OUT.lohmm", output_path_);
    options.count({"--iterations", "N", "Updates in one run at most"}, request_.iterations);
    options.number({"--tolerance", "X", "Stop at a smaller gain; 0 makes all N updates"},
                   request_.tolerance);
    options.number({"--pseudocount", "M", "Added to every expected count"}, request_.pseudocount);
    options.count({"--restarts", "K", "Further runs from random probabilities"}, request_.restarts);
    options.flag("--random-start", "Start the first run at random too", request_.random_start);
    options.texts({"--freeze", "WHAT",
                   "Leave as they are: transitions, selections, or one\n"
                   "selection, such as emacs/2:1; may be repeated"},
                  request_.freeze);
    options.number({"--holdout", "SHARE", "Set sequences aside, to stop early on them"},
                   request_.holdout, {.below = 1});
    options.texts({"--validation", "DATA", "Stop early on these instead; may be repeated"},
                  request_.validation);
    options.count({"--patience", "N", "Updates to wait for a better held-out figure"},
                  request_.patience, {.lowest = 1});
    options.flag("--skip-impossible", "Leave out what the model cannot emit",
                 request_.skip_impossible);
  }

  Status run(const Common& common) override {
    if (request_.holdout > 0 && !request_.validation.empty()) {
      throw UsageError("give either --holdout or --validation, not both");
    }
    const OutputFile output(output_path_, common);
    InputFiles inputs(common.limits);
    request_.model = inputs.file(request_.model);
    request_.data = inputs.data(request_.data);
    request_.validation = inputs.data(request_.validation);
    request_.seed = common.seed;
    request_.threads = common.threads;
    output.must_not_replace(request_.data);
    output.must_not_replace(request_.validation);

    const jobs::TrainResult result = train_until_interrupted(inputs, request_);
    return deliver(result, output, common,
                   summary(result) + fmt::format("Wrote the model to {}.\n", output.name()));
  }

 private:
  jobs::TrainRequest request_;
  std::string output_path_;
};

}  // namespace

std::unique_ptr<Command> train_command() {
  return std::make_unique<Train>();
}

}  // namespace lohmm::cli
