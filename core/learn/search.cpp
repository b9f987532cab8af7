#include "learn/search.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "learn/hidden/hidden_search.h"
#include "learn/memory/memory_search.h"
#include "logic/option_names.h"

namespace lohmm::learn {
namespace {

constexpr double work_to_compare = 2e9;

/// Of ranking one event among all that could come, by the model and by the baselines.
double work_to_rank(const Candidate& choice, const Corpus& corpus) {
  return 4 * choice.work_an_event + 150 * static_cast<double>(corpus.values.size());
}

}  // namespace

Search::Search(Terms& terms, const Corpus& corpus, Budget& budget, const SearchOptions& options)
    : setting_{terms,
               corpus,
               budget,
               options.max_transitions,
               options.seed,
               options.threads,
               [this](Candidate candidate) {
                 consider(std::move(candidate));
               }},
      on_change_(options.on_change) {}

Search::~Search() = default;

void Search::consider(Candidate candidate) {
  fewest_transitions_ = std::min(fewest_transitions_, candidate.transitions);
  const auto beats = [](const Candidate& one, const Candidate& other) {
    return one.transitions <= other.transitions && one.heldout_loglik >= other.heldout_loglik;
  };
  if (candidate.transitions > setting_.max_transitions ||
      std::any_of(path_.begin(), path_.end(),
                  [&](const auto& other) { return beats(*other, candidate); })) {
    return;
  }
  std::erase_if(path_, [&](const auto& other) { return beats(candidate, *other); });
  const auto larger = std::find_if(path_.begin(), path_.end(), [&](const auto& other) {
    return other->transitions > candidate.transitions;
  });
  path_.insert(larger, std::make_shared<Candidate>(std::move(candidate)));
  if (is_reserving_) {
    reserve();
  }
  if (on_change_) {
    on_change_();
  }
}

/// The choice will be fitted again, scored by the engine, and compared with the baselines.
void Search::reserve() {
  const Candidate& choice = *steps().back();
  const auto events = static_cast<double>(setting_.corpus.size());
  const auto compared =
      static_cast<double>(std::min(most_compared(choice), setting_.corpus.heldout_events));
  constexpr double baselines_an_event = 1000;
  const double scoring = is_slow_to_score(choice) ? 0 : choice.work_an_event * events;
  setting_.budget.reserve(choice.refit_work + scoring + baselines_an_event * events +
                          work_to_rank(choice, setting_.corpus) * compared);
  is_reserving_ = true;
}

bool Search::is_slow_to_score(const Candidate& choice) const {
  constexpr double most_work = 6e9;
  return choice.work_an_event * static_cast<double>(setting_.corpus.size()) > most_work;
}

size_t Search::most_compared(const Candidate& choice) const {
  constexpr double fewest = 300;
  return static_cast<size_t>(std::max(work_to_compare * std::min(setting_.budget.size(), 1.0) /
                                          work_to_rank(choice, setting_.corpus),
                                      fewest));
}

double Search::best_merit() const {
  double best = -HUGE_VAL;
  for (const auto& candidate : path_) {
    best = std::max(best, merit_of(*candidate, setting_.corpus));
  }
  return best;
}

Search::Path Search::steps() const {
  // Less than this in held-out log-likelihood is too little to tell two models apart.
  constexpr double tolerance = 0.5;
  const double best = best_merit();
  Path chosen;
  for (const auto& candidate : path_) {
    chosen.push_back(candidate);
    if (merit_of(*candidate, setting_.corpus) >= best - tolerance) {
      break;
    }
  }
  // A model that is hardly larger and hardly better than its neighbour is no step worth telling.
  constexpr double least_growth = 1.3;
  for (size_t index = chosen.size(); index-- > 2;) {
    if (static_cast<double>(chosen[index]->transitions) <
        least_growth * static_cast<double>(chosen[index - 1]->transitions)) {
      chosen.erase(chosen.begin() + static_cast<ptrdiff_t>(index) - 1);
    }
  }
  return chosen;
}

bool Search::run() {
  Budget& budget = setting_.budget;
  memory_ = std::make_unique<MemorySearch>(setting_);
  memory_->begin();
  if (path_.empty()) {
    throw InputError(
        fmt::format("the smallest model of this data has {} transitions, and the limit is {}",
                    fewest_transitions_, setting_.max_transitions),
        "raise " + option_name("max-transitions"));
  }
  constexpr size_t fewest_events = 50;
  if (budget.is_past() || setting_.corpus.heldout_events == 0 ||
      setting_.corpus.size() < fewest_events) {
    return !budget.is_past();
  }
  hidden_ = std::make_unique<HiddenSearch>(setting_);
  const size_t patience = budget.is_timed() ? 40 : 8;  // in rounds
  const auto hidden_may_win = [&] {
    // Given time, hidden states that are not far behind may yet find a better optimum.
    const double leeway = budget.is_timed() ? 0.02 * std::abs(best_merit()) : 0;
    return hidden_->idle_rounds() < patience && hidden_->hope() + leeway > best_merit();
  };
  // Hidden states get a first chance, so that mixtures are not grown where they cannot win.
  const double first_share = (1 + 2 * budget.used()) / 3;
  while (hidden_may_win() &&
         !budget.is_past(hidden_->is_climbing() ? 2 * first_share : first_share) &&
         !budget.is_past()) {
    hidden_->round();
  }
  reserve();
  bool may_widen = true;
  bool could_afford = true;
  while (may_widen && memory_->hope() > best_merit() && !budget.is_stopped()) {
    could_afford = budget.used() + budget.share_of(memory_->work_to_widen()) < 1;
    may_widen = could_afford && memory_->widen();
  }
  while (hidden_may_win() && !budget.is_past()) {
    hidden_->round();
  }
  return could_afford && !hidden_may_win() && !budget.is_stopped();
}

}  // namespace lohmm::learn
