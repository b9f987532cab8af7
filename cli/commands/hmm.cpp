#include "jobs/hmm/hmm.h"

#include <fmt/format.h>

#include "cli/fit_report.h"
#include "cli/job_command.h"
#include "cli/table.h"

namespace lohmm::cli {
namespace {

std::string hmm_candidates(const jobs::HmmResult& result) {
  Table table({{"states", Align::right},
               {"log-likelihood", Align::right},
               {"parameters", Align::right},
               {"BIC", Align::right},
               {"held-out loss", Align::right},
               {"runs agreeing", Align::right},
               {""}});
  const auto add = [&](std::string size, const auto& row, std::string agreement,
                       std::string remark) {
    table.add({std::move(size), fmt::format("{:.1f}", row.loglik),
               std::to_string(row.free_parameters), fmt::format("{:.1f}", row.bic),
               row.heldout_logloss ? figure(row.heldout_logloss) : "", std::move(agreement),
               std::move(remark)});
  };
  for (const jobs::HmmCandidate& candidate : result.candidates) {
    const bool is_chosen = candidate.states == result.states && result.candidates.size() > 1;
    add(std::to_string(candidate.states), candidate, agreement_cell(candidate.starts),
        is_chosen ? "chosen" : "");
  }
  add("-", result.chain, "", "a Markov chain, to compare");
  return table.text();
}

std::string with_percentages(const std::vector<jobs::WeightedTerm>& terms) {
  std::vector<std::string> parts;
  for (const jobs::WeightedTerm& term : terms) {
    parts.push_back(term.term + " " + percent(term.probability));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string hmm_states(const std::vector<jobs::HmmState>& states) {
  Table table({{"state"},
               {"share", Align::right},
               {"first", Align::right},
               {"stays", Align::right},
               {"emits"},
               {"leads to"}});
  for (const jobs::HmmState& state : states) {
    table.add({state.name, percent(state.share), percent(state.initial), percent(state.stay),
               with_percentages(state.emits.front()), with_percentages(state.next)});
    for (size_t channel = 1; channel < state.emits.size(); ++channel) {
      table.add({"", "", "", "", with_percentages(state.emits[channel]), ""});
    }
  }
  return table.text();
}

class HmmCommand final : public JobCommand<jobs::FitHmm> {
  About about() const override {
    return {"Fit an ordinary HMM, and choose its number of states",
            {"lohmm hmm data.seq --states 2..8 -o hmm.lohmm",
             "lohmm hmm data.seq --states 5 --left-to-right -o hmm.lohmm",
             "lohmm hmm data.seq --states 2..12 --holdout 0.2 -o hmm.lohmm"}};
  }

  void declare_own(OptionList& options) override {
    declare_output(options, "OUT.lohmm");
  }

  void refuse_conflicts(const Common& /*common*/) const override {
    try {
      request.states.ends("states", jobs::most_hmm_states);
    } catch (const InputError& error) {
      throw usage_error_of(error);
    }
  }

  void show(const Progress& progress, const ProgressBar& bar) override {
    bar.show(progress.fraction, counted(progress.size, "state"));
  }

  std::string report(const Result& result) const override {
    return fmt::format("{}\n{}\n{}Wrote an HMM with {} to {}.\n", hmm_candidates(result),
                       hmm_states(result.summary),
                       search_remarks(result.starts, result.stop_reason),
                       counted(result.states, "state"), output->name());
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::FitHmm>() {
  return std::make_unique<HmmCommand>();
}

}  // namespace lohmm::cli
