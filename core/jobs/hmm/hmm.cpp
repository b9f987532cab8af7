#include "jobs/hmm/hmm.h"

#include <fmt/core.h>

#include <cmath>
#include <numeric>

#include "jobs/frame/weights.h"
#include "jobs/hmm/contest.h"
#include "jobs/model/impossible.h"
#include "jobs/train/training_set.h"
#include "learn/cluster/model_family.h"
#include "learn/draft.h"
#include "learn/hmm/hmm_writer.h"
#include "logic/option_checks.h"
#include "logic/option_names.h"

namespace lohmm::jobs {
namespace {

std::vector<WeightedTerm> weighted_terms(const std::vector<learn::Chance>& chances) {
  std::vector<WeightedTerm> terms;
  for (const learn::Chance& chance : chances) {
    terms.push_back({chance.what, chance.probability});
  }
  return terms;
}

class HmmChooser {
 public:
  HmmChooser(Workspace& workspace, const HmmRequest& request, const Monitor<FitProgress>& monitor)
      : request_(request),
        sizes_(request.states.ends("states", most_hmm_states)),
        inputs_(load_data(workspace, request.data, request.import)),
        contest_(inputs_, monitor, request.seed, request.threads) {}

  HmmResult run() {
    const std::vector<size_t> all = sequences_that_count(inputs_.data());
    const Split split =
        request_.holdout > 0 ? hold_out(all, request_.holdout, request_.seed) : Split{all, {}};
    const learn::Weighted training = weighted(split.training);
    const learn::Weighted heldout = weighted(split.heldout);
    const size_t room = room_for_states(training);
    if (request_.states.text == HmmRequest().states.text) {
      sizes_.most = std::min(sizes_.most, room);
    }
    check_room(sizes_.most, "state", room);
    const learn::Channels channels(inputs_.terms, training);
    std::optional<Entry> best;
    for (size_t states = sizes_.least; states <= sizes_.most && contest_.begin(states, sizes_);
         ++states) {
      Entry entry = fit(channels, training, states);
      entry.figures.heldout_logloss = heldout_logloss(entry.written.model, heldout);
      result_.candidates.push_back(entry.figures);
      if (!best || loss_of(entry.figures) < loss_of(best->figures)) {
        best = std::move(entry);
      }
    }
    Model chain = learn::markov_chain(inputs_.terms, training, request_.end);
    const Contest::Figures figures = contest_.settle(chain, training);
    result_.chain = {figures.loglik, figures.free_parameters, figures.bic,
                     heldout_logloss(chain, heldout)};
    if (!split.heldout.empty() && contest_.means().go_on()) {
      const learn::Weighted whole = weighted(all);
      Entry again = fit(learn::Channels(inputs_.terms, whole), whole, best.value().figures.states);
      if (contest_.means().go_on()) {
        best = std::move(again);
      }
    }
    contest_.finish();
    return describe(best.value(), weighted(all));
  }

 private:
  struct Entry {
    learn::WrittenHmm written;
    HmmCandidate figures;
  };

  static double loss_of(const HmmCandidate& candidate) {
    return candidate.heldout_logloss.value_or(candidate.bic);
  }

  learn::Weighted weighted(std::span<const size_t> sequences) const {
    return learn::Weighted(inputs_.data().sequences(sequences), inputs_.data().weights(sequences));
  }

  Entry fit(const learn::Channels& channels, const learn::Weighted& data, size_t states) {
    const learn::HmmShape shape(channels, {states, request_.end, request_.left_to_right});
    const learn::Fitted fitted = learn::fit_hmm(channels, shape, data.weights, contest_.means());
    learn::WrittenHmm written =
        learn::write_hmm(inputs_.terms, channels, shape, fitted.probabilities,
                         learn::hmm_counts(channels, shape, data.weights, fitted.probabilities));
    const Contest::Figures figures = contest_.settle(written.model, data);
    return {std::move(written),
            {states,
             figures.loglik,
             figures.free_parameters,
             figures.bic,
             {},
             starts_of(fitted.agreement)}};
  }

  std::optional<double> heldout_logloss(const Model& model, const learn::Weighted& heldout) {
    if (heldout.sequences.empty()) {
      return std::nullopt;
    }
    const double ends =
        request_.end ? std::accumulate(heldout.weights.begin(), heldout.weights.end(), 0.0) : 0;
    return logloss_of(contest_.loglik_of(model, heldout),
                      weighted_atoms(heldout.sequences, heldout.weights) + ends);
  }

  HmmResult describe(Entry& best, const learn::Weighted& all) {
    const Contest::Figures figures = contest_.settle(best.written.model, all);
    result_.loglik = figures.loglik;
    result_.free_parameters = figures.free_parameters;
    result_.bic = figures.bic;
    result_.states = best.figures.states;
    result_.starts = best.figures.starts;
    result_.stop_reason = contest_.stop_reason();
    const std::string header = fmt::format(
        "An ordinary HMM with {}, fitted to {} with {}.\n\n"
        "A state is named after what it emits most. It emits an atom as a run reaches it, and "
        "holds\n"
        "that atom's values. Its selections, at the end of the file, are its emission "
        "probabilities.\n",
        learn::amount(result_.states, "state"), learn::amount(inputs_.data().size(), "sequence"),
        learn::amount(inputs_.data().atom_count(), "atom"));
    result_.text = with_import_of(*inputs_.loaded, write_model(inputs_.terms, best.written.model,
                                                               header, best.written.notes));
    for (const learn::StateAccount& state : best.written.states) {
      result_.summary.push_back(
          {state.name, state.share, state.first, state.stay, {}, weighted_terms(state.next)});
      for (const std::vector<learn::Chance>& chances : state.emits) {
        result_.summary.back().emits.push_back(weighted_terms(chances));
      }
    }
    result_.diagnostics = inputs_.diagnostics;
    if (result_.states == sizes_.most && sizes_.least < sizes_.most) {
      result_.diagnostics.push_back(
          {Severity::note, "the largest candidate is the best, so more states may be better still",
           "give a wider range to " + option_name("states")});
    }
    return std::move(result_);
  }

  const HmmRequest& request_;
  CountRange::Ends sizes_;
  Inputs inputs_;
  Contest contest_;
  HmmResult result_;
};

}  // namespace

void HmmRequest::list_options(OptionList& options) {
  options.data(data);
  options.add(states.text,
              {.placeholder = "K|A..B", .help = "The number of states, or a range to choose from"});
  options.add(left_to_right, {.help = "No state leads back to an earlier one"});
  options.add(end, {.help = "Model the sequences' lengths too"});
  options.share(holdout, {.help = "Choose by the loss on this share of the sequences, not by BIC",
                          .more = "The choice is then fitted again, to all of them.",
                          .noun = "the held-out share"});
  options.seed(seed, "For the starts and the choice of held-out sequences");
  options.threads(threads);
  options.include(import);
}

HmmResult hmm(Workspace& workspace, const HmmRequest& request, const Monitor<FitProgress>& monitor,
              bool /*snapshots*/) {
  check_options(request);
  return HmmChooser(workspace, request, monitor).run();
}

}  // namespace lohmm::jobs
