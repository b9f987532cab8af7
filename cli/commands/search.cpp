#include "jobs/search/search.h"

#include <fmt/core.h>

#include "cli/accuracy_table.h"
#include "cli/command.h"
#include "cli/deliver.h"
#include "cli/input_files.h"
#include "cli/interrupt.h"
#include "cli/progress_bar.h"
#include "cli/table.h"

namespace lohmm::cli {
namespace {

jobs::SearchResult search_until_interrupted(InputFiles& inputs,
                                            const jobs::SearchRequest& request) {
  const ProgressBar bar;
  std::string status = "training the start model";
  const auto report = [&](const jobs::SearchProgress& progress) {
    if (!progress.steps.empty() && progress.steps.back().heldout_logloss) {
      status = fmt::format("{} transitions, log-loss {}", progress.steps.back().transitions,
                           logloss_figure(progress.steps.back().heldout_logloss));
    } else if (!progress.steps.empty()) {
      status = fmt::format("move {}, score {}", progress.first_step + progress.steps.size() - 1,
                           figure(progress.steps.back().score));
    }
    // With no budget the end is unknown, so the bar only creeps towards it.
    const double whole = request.seconds > 0 ? request.seconds : progress.seconds + 10;
    bar.show(std::min(progress.seconds / whole, 1.0), status);
  };
  catch_interrupts();
  return jobs::search(inputs.workspace(), request, {.report = report, .should_stop = interrupted});
}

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

class Search : public Command {
 public:
  About about() const override {
    return {"search",
            "Learn the model that predicts best, or refine one with SAGEM",
            {"lohmm search data.seq -o found.lohmm",
             "lohmm search log.csv --end --max-transitions 100 -o small.lohmm",
             "lohmm search data.seq --holdout 0.2 --seconds 60 -o found.lohmm",
             "lohmm search data.seq --method sagem -o found.lohmm"}};
  }

  void declare(Options& options) override {
    options.data(request_.data, request_.import);
    options.output("OUT.lohmm", output_path_);
    options.flag("--end", "Model where sequences end too", request_.end);
    options.count({"--max-transitions", "N", "The best model of at most this size"},
                  request_.max_transitions, {.lowest = 1});
    options.number({"--seconds", "S", "Time budget; 0 for about 10, or none in SAGEM"},
                   request_.seconds);
    options.number({"--holdout", "SHARE", "Set sequences aside, to report or score on"},
                   request_.holdout, {.below = 1});
    options.choice({"--method", "NAME", "The search"}, request_.method,
                   {"auto", "predictive", "sagem"});
    options.flag("--skip-impossible", "Leave out what the start model cannot emit",
                 request_.skip_impossible);
    options.begin_group("SAGEM (each of these also chooses it)");
    options.text({"--model", "START", "Start here, not at the data's most general model"},
                 request_.model);
    options.flag("--remember", "That model's states hold the previous command", request_.remember);
    options.count({"--hidden", "K", "Values of its hidden argument; 1 for none [2]"},
                  request_.hidden, {.lowest = 1, .highest = 16});
    options.choice({"--score", "NAME", "What to maximise"}, request_.score,
                   {"mdl", "bic", "heldout"});
    options.count({"--beam", "WIDTH", "Models to follow at once; 1 is greedy [1]"}, request_.beam,
                  {.lowest = 1});
    options.count({"--restarts", "K", "Further searches from random probabilities [0]"},
                  request_.restarts);
    options.count({"--max-moves", "N", "Moves in one search at most [200]"}, request_.max_moves);
    options.choice({"--moves", "SET", "minimal is the paper's operator alone"}, request_.moves,
                   {"extended", "minimal"});
    options.flag("--naive", "Score each neighbour by EM on the data", request_.naive);
    options.choice({"--m-step", "NAME", "How a neighbour is fitted to the counts"}, request_.m_step,
                   {"em", "gradient"});
    options.number({"--pseudocount", "M", "Added to every expected count [1]"},
                   request_.pseudocount);
    options.end_group();
  }

  Status run(const Common& common) override {
    if (!request_.model.empty() &&
        (request_.remember || request_.end || request_.hidden.value_or(2) != 2)) {
      throw UsageError("--remember, --hidden and --end shape the start that --model replaces");
    }
    const bool wants_sagem = request_.method == "sagem" || request_.has_sagem_options();
    if (wants_sagem && (request_.max_transitions || request_.method == "predictive")) {
      throw UsageError(
          fmt::format("{} does not go with SAGEM or its options, such as --model",
                      request_.max_transitions ? "--max-transitions" : "--method predictive"));
    }
    const OutputFile output(output_path_, common);
    InputFiles inputs(common.limits);
    request_.model = request_.model.empty() ? "" : inputs.file(request_.model);
    request_.data = inputs.data(request_.data);
    request_.seed = common.seed;
    request_.threads = common.threads;
    output.must_not_replace(request_.data);

    const jobs::SearchResult result = search_until_interrupted(inputs, request_);
    return deliver(result, output, common,
                   fmt::format("{}Wrote the model to {}.\n", account_of(result), output.name()));
  }

 private:
  jobs::SearchRequest request_;
  std::string output_path_;
};

}  // namespace

std::unique_ptr<Command> search_command() {
  return std::make_unique<Search>();
}

}  // namespace lohmm::cli
