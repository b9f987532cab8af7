#include "jobs/hmm/contest.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "jobs/model/portions.h"
#include "learn/draft.h"
#include "logic/option_names.h"
#include "lohmm/infer/evaluator.h"
#include "lohmm/rounding.h"
#include "lohmm/unseen.h"
#include "stats/em.h"

namespace lohmm::jobs {

size_t room_for_states(const learn::Weighted& data) {
  double atoms = 0;
  for (size_t index = 0; index < data.sequences.size(); ++index) {
    atoms += std::max(data.weights[index], 1.0) * static_cast<double>(data.sequences[index].size());
  }
  if (atoms == 0) {
    throw InputError("the data has no atoms to make a model from");
  }
  return static_cast<size_t>(std::min(atoms, 1e9));
}

void check_room(size_t wanted, const std::string& kind, size_t room) {
  if (wanted > room) {
    throw InputError(fmt::format("{} are more than the data's {}", learn::amount(wanted, kind),
                                 learn::amount(room, kind == "state" ? "atom" : "sequence")),
                     "ask for fewer with " + option_name(kind + "s"));
  }
}

Contest::Contest(Inputs& inputs, const Monitor<FitProgress>& monitor, uint64_t seed, size_t threads)
    : inputs_(inputs), monitor_(monitor), means_{seed, threads, [this] {
                                                   return go_on();
                                                 }} {}

bool Contest::go_on() {
  if (monitor_.report) {
    pacer_.maybe([&] { monitor_.report(progress_); });
  }
  is_stopped_ = is_stopped_ || (monitor_.should_stop && monitor_.should_stop());
  return !is_stopped_;
}

bool Contest::begin(size_t size, CountRange::Ends sizes) {
  const auto candidates = static_cast<double>(sizes.most + 1 - sizes.least);
  progress_ = {size, static_cast<double>(size - sizes.least) / candidates};
  // A wide range should not take as long as all its sizes would alone.
  means_.effort = std::clamp(std::sqrt(3 / candidates), 0.5, 1.0);
  return go_on() || size == sizes.least;
}

void Contest::finish() const {
  if (monitor_.report) {
    monitor_.report({progress_.size, is_stopped_ ? progress_.fraction : 1});
  }
}

double Contest::loglik_of(const Model& model, const learn::Weighted& data) {
  return weighted_sum(logliks_of(inputs_, model, data.sequences, means_.threads), data.weights);
}

Contest::Figures Contest::settle(Model& model, const learn::Weighted& data) {
  shorten_probabilities(inputs_.terms, model);
  if (!model.smoothing) {
    model.smoothing = Smoothing{1, 1};
  }
  model.smoothing->unseen = unseen_weight(inputs_.terms, data.sequences, data.weights);
  const double loglik = loglik_of(model, data);
  const size_t parameters = free_parameters(inputs_.terms, model);
  return {loglik, parameters,
          bic(loglik, parameters, weighted_atoms(data.sequences, data.weights))};
}

}  // namespace lohmm::jobs
