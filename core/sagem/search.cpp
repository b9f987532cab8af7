#include "sagem/search.h"

#include <cmath>
#include <unordered_set>

#include "lohmm/body_closure.h"
#include "sagem/account.h"
#include "sagem/neighbours.h"
#include "sagem/refine.h"

namespace lohmm::sagem {
namespace {

constexpr size_t move_iterations = 10;
constexpr size_t full_iterations = 200;
constexpr size_t most_runners_up = 4;
/// Neighbours that fail on the data, after which the rest of a ranking is given up.
constexpr size_t most_failures = 8;
/// A smaller rise of the score is noise of the stopping rule.
constexpr double least_gain = 0.01;

/// One run of the search. A move is ranked on the counts, but accepted only on its true score.
class Run {
 public:
  Run(Terms& terms, Types& types, SearchData data, const SearchOptions& options,
      const SearchObserver& observer, size_t number, HypothesisPointer& best)
      : terms_(terms),
        types_(types),
        options_(options),
        observer_(observer),
        judge_(terms, data, options, observer),
        neighbours_(terms, types, judge_, data.training, options),
        random_(options.seed, number),
        is_restart_(number > 0),
        best_(best) {}

  void search(Model start) {
    if (is_restart_) {
      const Layout layout(terms_, start);
      std::vector<double> probabilities = layout.probabilities(start);
      layout.groups.randomise(random_, probabilities);
      layout.store(probabilities, start);
    }
    std::vector<HypothesisPointer> beam{accept(judge_.train(std::move(start), full_iterations),
                                               nullptr,
                                               {MoveKind::start, {}, "the start model, trained"})};
    while (!beam.empty() && !judge_.should_stop()) {
      std::vector<HypothesisPointer> next;
      for (const HypothesisPointer& current : beam) {
        expand(current, next);
      }
      std::stable_sort(next.begin(), next.end(), [](const auto& left, const auto& right) {
        return left->score > right->score;
      });
      next.resize(std::min(next.size(), options_.beam));
      beam = std::move(next);
    }
  }

 private:
  HypothesisPointer accept(Hypothesis hypothesis, const HypothesisPointer& parent,
                           Account account) {
    hypothesis.account = std::move(account);
    hypothesis.moves = parent ? parent->moves + 1 : 0;
    hypothesis.parent = parent;
    auto accepted = std::make_shared<const Hypothesis>(std::move(hypothesis));
    if (!best_ || accepted->score > best_->score) {
      best_ = accepted;
      if (observer_.on_better) {
        observer_.on_better(best_);
      }
    }
    return accepted;
  }

  static bool improves(const std::optional<Hypothesis>& trial, const HypothesisPointer& current) {
    return trial && trial->score > current->score + least_gain;
  }

  bool may_move(const HypothesisPointer& current) const {
    return current->moves < options_.max_moves && !judge_.should_stop();
  }

  /// Adds better models to `next`. The costlier kinds of move wait until the cheaper give nothing.
  void expand(const HypothesisPointer& current, std::vector<HypothesisPointer>& next) {
    const size_t before = next.size();
    if (may_move(current)) {
      revise(current, next);
    }
    if (next.size() > before || !may_move(current)) {
      return;
    }
    // A split must not be credited with what plain training would gain.
    std::optional<Hypothesis> trained = judge_.try_to_train(current->model, full_iterations);
    if (trained &&
        trained->score > current->score + judge_.penalty().per_transition / 4 + least_gain) {
      next.push_back(accept(std::move(*trained), current, {MoveKind::train, {}, "more training"}));
    } else if (!options_.minimal_moves) {
      const std::vector<Split> splits = possible_splits(terms_, types_, current->model);
      const HypothesisPointer simpler = simplify_on_data(current, splits);
      if (simpler != current) {
        next.push_back(simpler);
      } else {
        split(current, splits, next);
      }
    }
  }

  /// Greedy search goes on down the ranking, with the moves that touch no body changed so far.
  void revise(HypothesisPointer current, std::vector<HypothesisPointer>& next) {
    const std::vector<Revision> ranking = neighbours_.ranked(*current);
    if (current->moves == 0 && !options_.minimal_moves &&
        split_first(current, ranking.empty() ? 0 : ranking.front().gain, next)) {
      return;
    }
    const bool is_greedy = options_.beam == 1 && !options_.minimal_moves;
    std::unordered_set<Term> changed;
    std::vector<HypothesisPointer> found;
    size_t failures = 0;
    for (size_t rank = 0; rank < ranking.size() && ranking[rank].gain > 0; ++rank) {
      const Revision& revision = ranking[rank];
      if (failures == most_failures || !may_move(current) ||
          (!is_greedy && found.size() == options_.beam)) {
        break;
      }
      if (!fits(revision, changed, *current) ||
          (!changed.empty() && revision.gain < ranking.front().gain / 4)) {
        continue;
      }
      Model model = with_transitions(current->model, revised(current->model.transitions, revision));
      if (!tried_.insert(fingerprint(terms_, model.transitions)).second) {
        continue;
      }
      auto trial =
          judge_.try_to_train(std::move(model), options_.naive ? full_iterations : move_iterations);
      if (!improves(trial, current)) {
        ++failures;
        continue;
      }
      trial->runners_up = runners_up(ranking, rank);
      found.push_back(accept(std::move(*trial), current, account_of(terms_, types_, revision)));
      if (is_greedy) {
        current = found.back();
        changed.insert(revision.old_bodies.begin(), revision.old_bodies.end());
      }
    }
    next.insert(next.end(), found.begin(), found.end());
  }

  /// Moves on visible values can mimic hidden structure well enough to hide it, so the first split
  /// competes with the first move.
  bool split_first(const HypothesisPointer& current, double rival_gain,
                   std::vector<HypothesisPointer>& next) {
    const std::vector<Split> splits = possible_splits(terms_, types_, current->model);
    constexpr size_t attempts = 2;  // the noise of a split can be unlucky
    for (size_t attempt = 0; attempt < attempts && !splits.empty() && rival_gain > 0; ++attempt) {
      if (try_split(current, splits.front(), rival_gain, next)) {
        return true;
      }
    }
    return false;
  }

  bool try_split(const HypothesisPointer& current, const Split& split, double least,
                 std::vector<HypothesisPointer>& next) {
    std::optional<Hypothesis> trial = neighbours_.after_split(*current, split, least, random_);
    if (!improves(trial, current) || trial->score < current->score + least) {
      return false;
    }
    Account account = account_of(terms_, types_, split, trial->model.transitions);
    next.push_back(accept(std::move(*trial), current, std::move(account)));
    return true;
  }

  /// Whether a revision of an earlier model still applies.
  bool fits(const Revision& revision, const std::unordered_set<Term>& changed,
            const Hypothesis& now) {
    if (changed.empty()) {
      return true;
    }
    const auto is_changed = [&](Term body) {
      return changed.count(body) > 0;
    };
    if (std::any_of(revision.old_bodies.begin(), revision.old_bodies.end(), is_changed)) {
      return false;
    }
    Model part;
    part.transitions = revised(now.model.transitions, revision);
    return find_missing_bodies(terms_, bodies_of(part), 1).empty();
  }

  std::vector<RunnerUp> runners_up(const std::vector<Revision>& ranking, size_t chosen) {
    std::vector<RunnerUp> others;
    for (size_t rank = chosen + 1;
         rank < ranking.size() && others.size() < most_runners_up && ranking[rank].gain > -HUGE_VAL;
         ++rank) {
      others.push_back({account_of(terms_, types_, ranking[rank]), ranking[rank].gain});
    }
    return others;
  }

  /// Hidden values can trade roles, so a transition or body that names one may be needless though
  /// the counts depend on it. Each gets one trial with real EM.
  HypothesisPointer simplify_on_data(HypothesisPointer current, const std::vector<Split>& splits) {
    while (may_move(current)) {
      const std::optional<Revision> revision = next_removal(current->model, splits);
      if (!revision) {
        break;
      }
      auto trial = judge_.try_to_train(
          with_transitions(current->model, revised(current->model.transitions, *revision)),
          move_iterations);
      if (improves(trial, current)) {
        current = accept(std::move(*trial), current, account_of(terms_, types_, *revision));
      }
    }
    return current;
  }

  /// Bodies come first, as merging one settles its transitions too.
  std::optional<Revision> next_removal(const Model& model, const std::vector<Split>& splits) {
    Refiner refiner(terms_, types_, model);
    for (size_t body = 0; body < refiner.bodies().size(); ++body) {
      const Term term = refiner.bodies()[body].term;
      if (names_hidden_value(terms_, term, splits) && removals_tried_.insert(term).second) {
        if (std::optional<Revision> merged = refiner.merge_upwards(body)) {
          return merged;
        }
      }
    }
    for (size_t index = 0; index < model.transitions.size(); ++index) {
      const Transition& transition = model.transitions[index];
      if (names_hidden_value(terms_, transition.head, splits) &&
          removals_tried_.insert(clause_of(terms_, transition)).second) {
        if (std::optional<Revision> removed = refiner.remove(index)) {
          return removed;
        }
      }
    }
    return std::nullopt;
  }

  /// Takes the first split that pays, going round from where the last one was found.
  void split(const HypothesisPointer& current, const std::vector<Split>& splits,
             std::vector<HypothesisPointer>& next) {
    // With few splits, each can afford several tries with other noise.
    const size_t tries = splits.empty() ? 0 : std::max<size_t>(splits.size(), 6);
    for (size_t attempt = 0; attempt < tries && may_move(current); ++attempt) {
      if (try_split(current, splits[next_split_++ % splits.size()], 0, next)) {
        return;
      }
    }
  }

  Terms& terms_;
  Types& types_;
  const SearchOptions& options_;
  const SearchObserver& observer_;
  Judge judge_;
  Neighbours neighbours_;
  Random random_;
  bool is_restart_;
  HypothesisPointer& best_;
  std::unordered_set<uint64_t> tried_;       // structures
  std::unordered_set<Term> removals_tried_;  // bodies to merge away, and clauses
  size_t next_split_ = 0;
};

}  // namespace

HypothesisPointer search(Terms& terms, const Model& start, SearchData data,
                         const SearchOptions& options, const SearchObserver& observer) {
  if (!has_plain_steps(start)) {
    throw InputError("SAGEM cannot refine a model with silent transitions or ordered bodies",
                     "give it a model without them, or train this one instead");
  }
  Types types(terms, start);
  HypothesisPointer best;
  for (size_t run = 0; run <= options.restarts; ++run) {
    Run(terms, types, data, options, observer, run, best).search(start);
    if (observer.should_stop && observer.should_stop()) {
      break;
    }
  }
  return best;
}

}  // namespace lohmm::sagem
