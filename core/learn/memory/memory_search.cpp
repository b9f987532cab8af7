#include "learn/memory/memory_search.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "learn/memory/memory_writer.h"
#include "learn/memory/scout.h"
#include "learn/memory/words.h"
#include "stats/parallel.h"

namespace lohmm::learn {
namespace {

/// Smoothing and gates change little beyond this many trees, so the other folds grow no more.
constexpr size_t most_calibrated = 4;
constexpr double lowest_price = 0.5;
constexpr double prohibitive = Recipe::prohibitive;

void judge(const Corpus& corpus, const std::vector<PartModel>& parts, Candidate& candidate) {
  for (const PartModel& part : parts) {
    const Table& table = *part.table;
    for (size_t row = 0; row < table.size(); ++row) {
      const Tuner::Mix mix = part.gate.mix(row);
      const double loglik = std::log(mix.copied + mix.rest * part.forest.probability(table, row));
      candidate.loglik += loglik;
      candidate.heldout_loglik +=
          corpus.fold_of[table.events[row]] == Corpus::held_out ? loglik : 0;
    }
    const auto looks_back = [](const Way* way) {
      return way->recall.kind != Recall::Kind::direct;
    };
    const auto walks = std::count_if(part.gate.ways.begin(), part.gate.ways.end(), looks_back);
    const double work = 5e3 + 6e3 * static_cast<double>(part.forest.sets.size()) +
                        25e3 * static_cast<double>(walks);
    candidate.work_an_event +=
        work * static_cast<double>(table.size()) / static_cast<double>(corpus.size());
  }
}

}  // namespace

MemorySearch::MemorySearch(const Setting& setting) : setting_(setting) {}

bool MemorySearch::run(const std::vector<std::function<double()>>& tasks) {
  std::vector<double> work(tasks.size());
  const bool finished = parallel_while(
      tasks.size(), setting_.threads, [&](size_t index) { work[index] = tasks[index](); },
      [&] { return !setting_.budget.is_stopped(); });
  setting_.budget.spend(std::accumulate(work.begin(), work.end(), 0.0));
  return finished;
}

bool MemorySearch::grow_trees(size_t trees) {
  std::vector<std::function<double()>> tasks;
  for (PartLearner& part : parts_) {
    for (size_t fold = 0; fold < (trees <= most_calibrated ? part.folds() : 1); ++fold) {
      const size_t first = part.tree_count(fold);
      part.make_room(fold, trees);
      for (size_t number = first; number < trees; ++number) {
        tasks.emplace_back([&part, fold, number] { return part.grow_tree(fold, number); });
      }
    }
  }
  return run(tasks);
}

bool MemorySearch::regrow(bool only_copying) {
  std::vector<std::function<double()>> tasks;
  for (PartLearner& part : parts_) {
    part.discount_copies();
    for (size_t fold = 0; fold < part.folds() && (part.copies() || !only_copying); ++fold) {
      tasks.emplace_back([&part, fold] { return part.grow_tree(fold, 0); });
    }
  }
  return run(tasks);
}

bool MemorySearch::calibrate(size_t trees, PartLearner::Copying copying) {
  std::vector<std::function<double()>> tasks;
  for (PartLearner& part : parts_) {
    tasks.emplace_back([&part, trees, copying] { return part.calibrate(trees, copying); });
  }
  return trees > most_calibrated || run(tasks);
}

std::vector<PartModel> MemorySearch::make(Recipe recipe, Fit fit, double& work) const {
  std::vector<PartModel> models;
  for (const PartLearner& part : parts_) {
    models.push_back(part.make(recipe, fit, work));
  }
  return models;
}

/// Raises the price until the model has no more transitions than allowed.
Recipe MemorySearch::within_limit(Recipe recipe, Fit fit) {
  const auto fits = [&](double price) {
    double work = 0;
    const size_t size = count_transitions(setting_.terms, setting_.corpus,
                                          make({recipe.trees, price, recipe.thrift}, fit, work));
    setting_.budget.spend(work);
    return size <= setting_.max_transitions;
  };
  if (setting_.max_transitions == SIZE_MAX || fits(recipe.price)) {
    return recipe;
  }
  double low = recipe.price;
  double high = 10 * static_cast<double>(setting_.corpus.size());
  constexpr double close_enough = 1.02;
  while (high > close_enough * low && !setting_.budget.is_stopped()) {
    const double middle = std::sqrt(low * high);
    (fits(middle) ? high : low) = middle;
  }
  return {recipe.trees, fits(high) ? high : prohibitive, recipe.thrift, true};
}

void MemorySearch::offer(std::vector<Recipe> recipes) {
  // Two at a time, since each holds a rule for every row and tree until it has been judged.
  constexpr size_t at_once = 2;
  for (size_t first = 0; first < recipes.size(); first += at_once) {
    // Out of time, only the fullest models are still judged.
    if (setting_.budget.is_past() && recipes.size() > first + at_once) {
      first = recipes.size() - at_once;
    }
    const size_t count = std::min(at_once, recipes.size() - first);
    std::vector<std::vector<PartModel>> models(count);
    std::vector<Candidate> candidates(count);
    std::vector<double> work(count);
    parallel_for(count, setting_.threads, [&](size_t index) {
      models[index] = make(recipes[first + index], Fit::as_judged, work[index]);
      judge(setting_.corpus, models[index], candidates[index]);
    });
    for (size_t index = 0; index < count; ++index) {
      const Recipe recipe = recipes[first + index];
      Candidate& candidate = candidates[index];
      candidate.kind = recipe.price == prohibitive ? "start"
                       : recipe.trees == 1         ? "rules"
                                                   : "mixture";
      candidate.description = describe(models[index]);
      candidate.transitions = count_transitions(setting_.terms, setting_.corpus, models[index]);
      candidate.refit_work = work_a_tree_ * static_cast<double>(recipe.trees) + 2 * work[index];
      candidate.write = [this, recipe](Fit fit) {
        return write(recipe, fit);
      };
      setting_.budget.spend(2 * work[index]);
      if (candidate.transitions <= setting_.max_transitions) {
        best_.back() = std::max(best_.back(), merit_of(candidate, setting_.corpus));
      }
      setting_.offer(std::move(candidate));
    }
    if (setting_.budget.is_stopped()) {
      return;
    }
  }
}

void MemorySearch::begin() {
  const Corpus& corpus = setting_.corpus;
  const Reach reach(corpus);
  std::vector<std::vector<uint32_t>> events = events_by_part(corpus);
  const auto most_rows =
      static_cast<size_t>(std::clamp(100'000 * setting_.budget.size(), 20'000.0, 1e6));
  std::vector<Scouted> scouted(events.size());
  std::vector<std::function<double()>> tasks;
  for (uint32_t part = 0; part < events.size(); ++part) {
    tasks.emplace_back([&, part] {
      scouted[part] = scout(corpus, part, events[part], reach, most_rows / 4);
      return scouted[part].work;
    });
  }
  run(tasks);
  const std::vector<Feature> facts = best_facts(corpus, scouted);
  for (uint32_t part = 0; part < events.size(); ++part) {
    parts_.emplace_back(corpus, Table(corpus, part, std::move(events[part]), reach, facts), reach,
                        PartLearner::Effort{scouted[part].is_broad, most_rows}, setting_.seed);
  }
  // The smallest model comes first, so that there is one to keep whenever the search is stopped.
  best_.push_back(-HUGE_VAL);
  offer({{1, prohibitive}});
  calibrate(1, PartLearner::Copying::arguments);
  const double before = setting_.budget.spent();
  regrow(false);
  work_a_tree_ = (setting_.budget.spent() - before) / static_cast<double>(parts_.front().folds());
  const auto copies = [](const PartLearner& part) {
    return part.copies();
  };
  if (calibrate(1, PartLearner::Copying::any) &&
      std::any_of(parts_.begin(), parts_.end(), copies) && !setting_.budget.is_past() &&
      regrow(true)) {
    calibrate(1);
  }
  std::vector<Recipe> recipes;
  const Recipe fullest = within_limit({1, lowest_price}, Fit::as_judged);
  const double step = corpus.fold_count > 5 ? 4 : 2;
  for (double price = std::pow(
           step,
           std::floor(std::log(static_cast<double>(corpus.size()) / 20 + 1) / std::log(step)));
       price > fullest.price; price /= step) {
    recipes.push_back({1, price});
  }
  recipes.push_back(fullest);
  // Where the limit binds, fewer and fuller rules may do better, or more and shorter ones.
  for (const double thrift : {0.12, 0.25, 1.0}) {
    if (fullest.price > lowest_price) {
      recipes.push_back(within_limit({1, lowest_price, thrift}, Fit::as_judged));
    }
  }
  offer(recipes);
}

bool MemorySearch::widen() {
  constexpr size_t most_trees = 16;
  trees_ *= 2;
  if (!grow_trees(trees_) || !calibrate(trees_)) {
    return false;
  }
  const Recipe fullest = within_limit({trees_, lowest_price}, Fit::as_judged);
  best_.push_back(-HUGE_VAL);
  offer({{trees_, 8 * fullest.price},
         {trees_, 4 * fullest.price},
         {trees_, 2 * fullest.price},
         fullest});
  constexpr double least_gain = 1;
  const double earlier = best_[best_.size() - 2];
  return trees_ < most_trees && (best_.back() > earlier + least_gain ||
                                 (trees_ <= 4 && setting_.max_transitions == SIZE_MAX));
}

double MemorySearch::work_to_widen() const {
  const size_t folds = 2 * trees_ <= most_calibrated ? parts_.front().folds() : 1;
  return work_a_tree_ * static_cast<double>(trees_ * (folds + 2));
}

/// Each doubling gains about half as much as the one before.
double MemorySearch::hope() const {
  if (best_.size() < 2) {
    constexpr double most_gained = 0.1;  // by mixing, as a share of the loss
    return best_.back() * (1 - most_gained);
  }
  return best_.back() + 2 * std::abs(best_.back() - best_[best_.size() - 2]);
}

Written MemorySearch::write(Recipe recipe, Fit fit) {
  if (fit == Fit::to_all && recipe.price != prohibitive) {
    std::vector<std::function<double()>> tasks;
    for (PartLearner& part : parts_) {
      part.make_room(part.no_fold(), recipe.trees);
      for (size_t number = 0; number < recipe.trees; ++number) {
        tasks.emplace_back([&part, number] { return part.grow_tree(part.no_fold(), number); });
      }
    }
    // Far past the budget, the rules stay as they are and are only counted again.
    constexpr double far_past = 1.6;
    if (setting_.budget.is_past(far_past) || !run(tasks)) {
      for (PartLearner& part : parts_) {
        part.make_room(part.no_fold(), 0);
      }
    }
    // Where the limit set the price, it does so again.
    recipe.price = recipe.fills_limit ? lowest_price : recipe.price;
    recipe = within_limit(recipe, fit);
  }
  double work = 0;
  const std::vector<PartModel> models = make(recipe, fit, work);
  Written written = write_memory_model(setting_.terms, setting_.corpus, models);
  const std::vector<Corpus::Symbol>& symbols = setting_.corpus.symbols;
  if (std::all_of(symbols.begin(), symbols.end(),
                  [](const Corpus::Symbol& symbol) { return symbol.is_complete; })) {
    Candidate judged;
    judge(setting_.corpus, models, judged);
    written.loglik = judged.loglik;
  }
  return written;
}

}  // namespace lohmm::learn
