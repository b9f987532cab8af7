#include "learn/memory/part_learner.h"

#include <algorithm>

#include "learn/memory/grow.h"

namespace lohmm::learn {
namespace {

// More rows than these change the result too little for their time.
constexpr size_t most_rows_to_tune = 20'000;

void thin(std::vector<uint32_t>& rows, size_t most) {
  if (rows.size() > most) {
    for (size_t index = 0; index < most; ++index) {
      rows[index] = rows[static_cast<size_t>(uint64_t{index} * rows.size() / most)];
    }
    rows.resize(most);
  }
}

}  // namespace

PartLearner::PartLearner(const Corpus& corpus, Table table, Reach reach, Effort effort,
                         uint64_t seed)
    : corpus_(corpus),
      table_(std::move(table)),
      reach_(reach),
      floor_(corpus, table_.part),
      effort_(effort),
      seed_(seed),
      folds_(std::min<size_t>(corpus.fold_count,
                              2 + most_rows_to_tune * corpus.fold_count / (table_.size() + 1))),
      weights_(table_.size(), 1),
      mixes_(table_.size()),
      trees_(folds_, std::vector<Tree>(1)) {
  trees_.emplace_back();
  for (const uint32_t event : table_.events) {
    // The rows of folds that are never left out count as one more fold.
    fold_of_.push_back(corpus.fold_of[event] < folds_ ? corpus.fold_of[event] : UINT8_MAX);
  }
}

std::vector<float> PartLearner::weights_without(size_t fold) const {
  std::vector<float> weights = weights_;
  for (size_t row = 0; row < weights.size(); ++row) {
    weights[row] = fold_of_[row] == fold ? 0 : weights[row];
  }
  return weights;
}

/// With all rows, also the values that only incomplete atoms have. The end is always listed.
std::vector<bool> PartLearner::listed_without(size_t fold) const {
  std::vector<bool> listed(table_.target_count, fold == no_fold());
  for (size_t row = 0; row < table_.size(); ++row) {
    if (fold_of_[row] != fold) {
      listed[table_.targets[row]] = true;
    }
  }
  const std::vector<uint32_t>& values = corpus_.parts[table_.part].values;
  for (size_t target = 0; target < values.size(); ++target) {
    listed[target] = listed[target] || values[target] == Corpus::end_value ||
                     corpus_.has_arguments(values[target]);
  }
  return listed;
}

std::vector<uint32_t> PartLearner::sample_rows(size_t first_fold, size_t end_fold,
                                               size_t most) const {
  std::vector<uint32_t> rows;
  for (uint32_t row = 0; row < table_.size(); ++row) {
    if (fold_of_[row] >= first_fold && fold_of_[row] < end_fold) {
      rows.push_back(row);
    }
  }
  thin(rows, most);
  return rows;
}

void PartLearner::make_room(size_t fold, size_t trees) {
  trees_[fold].resize(trees);
}

double PartLearner::grow_tree(size_t fold, size_t number) {
  Random random(seed_, (uint64_t{table_.part} << 32U) + (fold << 16U) + number);
  std::vector<uint32_t> rows;
  for (uint32_t row = 0; row < table_.size(); ++row) {
    if (fold_of_[row] != fold && random.uniform() < weights_[row]) {
      rows.push_back(row);
    }
  }
  if (rows.size() > effort_.most_rows) {
    random.shuffle(rows);
    rows.resize(effort_.most_rows);
    std::sort(rows.begin(), rows.end());
  }
  // The first tree is the best one alone, and the one that is told in words. The second gives
  // every mixture what an n-gram knows.
  const bool is_chain = number == 1;
  const Growth growth{number == 0 || is_chain ? 0.0 : 2.0, effort_.is_broad || is_chain, is_chain};
  Grown grown = grow(table_, table_.targets, table_.target_count, std::move(rows), growth, random);
  trees_[fold][number] = std::move(grown.tree);
  return grown.work + 50 * static_cast<double>(table_.size());
}

std::vector<CountedTree> PartLearner::count(std::span<const Tree> trees, size_t fold, double price,
                                            double& work) const {
  const std::vector<float> weights = weights_without(fold);
  std::vector<CountedTree> counted;
  for (const Tree& tree : trees) {
    counted.emplace_back(tree.pruned(price), table_, weights);
    work += 100 * static_cast<double>(table_.size()) +
            1000 * static_cast<double>(counted.back().counts.size());
  }
  return counted;
}

double PartLearner::calibrate(size_t trees, Copying copying) {
  double work = 0;
  std::vector<Recall> recalls = possible_recalls(corpus_, table_.part, reach_);
  std::erase_if(recalls, [&](const Recall& recall) {
    const bool is_of_argument =
        recall.kind == Recall::Kind::direct && table_.part != Corpus::predicate_part;
    return copying == Copying::none || (copying == Copying::arguments && !is_of_argument);
  });
  if (copying == Copying::arguments && recalls.empty()) {
    return 0;
  }
  Calibration found = calibrations_.empty() ? Calibration() : calibrations_.rbegin()->second;
  std::vector<std::vector<CountedTree>> counted;
  Tuner tuner;
  for (size_t fold = 0; fold < folds_; ++fold) {
    counted.push_back(count(std::span(trees_[fold]).first(trees), fold, 0, work));
    if (fold != Corpus::held_out) {
      tuner.add(counted.back(), table_, floor_, listed_without(fold),
                sample_rows(fold, fold + 1, most_rows_to_tune / (folds_ - 1)), mixes_);
    }
  }
  work += tuner.tune(found.smoothing);

  found.by_rules.resize(table_.size());
  for (size_t fold = 0; fold < folds_ && (!recalls.empty() || copies()); ++fold) {
    const Forest forest(std::move(counted[fold]), floor_, listed_without(fold), found.smoothing, 0);
    for (size_t row = 0; row < table_.size(); ++row) {
      if (fold_of_[row] == fold || (fold == 0 && fold_of_[row] > folds_)) {
        found.by_rules[row] = static_cast<float>(forest.probability(table_, row));
      }
    }
  }
  const std::vector<uint32_t> rows = sample_rows(1, folds_, most_rows_to_tune);
  GateLearner learner(table_, found.by_rules, rows);
  // Looking back is slow and long to read, so a way must gain a share of the loss.
  learner.add_ways(corpus_, recalls, copying == Copying::arguments ? 0.02 : 0.004, found.gate,
                   ways_);
  Random random(seed_, UINT64_MAX - 1 - table_.part);
  found.gate = learner.grow(ways_, random);
  const Gate gate = learner.fit(ways_, found.gate, 0);
  for (size_t row = 0; row < table_.size(); ++row) {
    mixes_[row] = gate.mix(row);
  }
  calibrations_[trees] = std::move(found);
  return work + learner.work;
}

void PartLearner::discount_copies() {
  if (!copies()) {
    return;
  }
  const std::vector<float>& by_rules = calibrations_.rbegin()->second.by_rules;
  for (size_t row = 0; row < table_.size(); ++row) {
    const float ruled = mixes_[row].rest * by_rules[row];
    constexpr float least = 0.01F;
    weights_[row] = std::max(ruled / (ruled + mixes_[row].copied), least);
  }
}

PartModel PartLearner::make(Recipe recipe, Fit fit, double& work) const {
  const size_t fold = fit == Fit::to_all ? no_fold() : Corpus::held_out;
  // Plain frequencies do not depend on anything that has been learned, so they are always at hand.
  const bool is_plain = recipe.price == Recipe::prohibitive;
  if (is_plain || calibrations_.empty()) {
    std::vector<float> weights = weights_without(fold);
    std::replace_if(
        weights.begin(), weights.end(), [](float weight) { return weight > 0; }, 1.0F);
    return {&table_,
            Forest({CountedTree({}, table_, weights)}, floor_, listed_without(fold), {}, 0),
            {}};
  }
  const Calibration& calibration = std::prev(calibrations_.upper_bound(recipe.trees))->second;
  const std::vector<Tree>& trees =
      trees_[tree_count(fold) >= recipe.trees ? fold : Corpus::held_out];
  PartModel model;
  model.table = &table_;
  model.forest =
      Forest(count(std::span(trees).first(recipe.trees), fold, recipe.price, work), floor_,
             listed_without(fold), calibration.smoothing, recipe.price * recipe.thrift);
  const std::vector<uint32_t> rows =
      sample_rows(fit == Fit::to_all ? 0 : 1, folds_, most_rows_to_tune);
  GateLearner learner(table_, calibration.by_rules, rows);
  const double sampled = static_cast<double>(rows.size()) / static_cast<double>(table_.size() + 1);
  model.gate = learner.fit(ways_, calibration.gate, recipe.price * sampled);
  work += learner.work;
  return model;
}

}  // namespace lohmm::learn
