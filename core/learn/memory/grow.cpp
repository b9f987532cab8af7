#include "learn/memory/grow.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <optional>
#include <utility>

namespace lohmm::learn {
namespace {

/// The rows with one value of a feature and one target.
struct Cell {
  uint32_t value;
  uint32_t target;
  float count;
};

/// Of tests that gain alike, one on a nearer atom or on a fact is likelier to hold in new data.
double preference_for(Feature feature) {
  constexpr double for_facts = 1.5;
  return feature.kind == Feature::Kind::fact ? for_facts : 1.0 / std::max(feature.lag, 1U);
}

class Grower {
 public:
  Grower(const Table& table, std::span<const uint32_t> targets, size_t target_count, Growth growth,
         Random& random)
      : table_(table),
        targets_(targets),
        growth_(growth),
        least_gain_(growth.is_chain ? 0.5F : 3),
        random_(random),
        counts_(target_count),
        priors_(target_count),
        own_logs_(target_count),
        in_block_(table.value_limit),
        tallies_(table.value_limit) {}

  Grown run(std::vector<uint32_t> rows) {
    std::stable_sort(rows.begin(), rows.end(), [&](uint32_t left, uint32_t right) {
      return targets_[left] < targets_[right];
    });
    Task root{0, std::move(rows), {}};
    for (const uint32_t row : root.rows) {
      if (root.priors.empty() || root.priors.back().first != targets_[row]) {
        root.priors.emplace_back(targets_[row], 1.0F / static_cast<float>(counts_.size()));
      }
    }
    for (tasks_.push_back(std::move(root)); !tasks_.empty(); tasks_.pop_front()) {
      split(tasks_.front());
    }
    return std::move(grown_);
  }

 private:
  /// A rule whose exceptions are still to be found.
  struct Task {
    uint32_t rule;
    std::vector<uint32_t> rows;                      // by target
    std::vector<std::pair<uint32_t, float>> priors;  // each of their targets, one level up
  };

  /// The rows with one value of a feature.
  struct Tally {
    float rows = 0;
    float targets = 0;
    float gain = 0;
  };

  // Smoothing as it is assumed while growing. The real strengths are learned afterwards.
  static constexpr float discount = 0.5F;
  static constexpr float strength = 1;
  /// The share of the best value's gain that the feature's other values need to go with it.
  static constexpr float peel = 0.2F;

  /// Fills `cells_`, and the `tallies_` of `values_` but for their gains.
  void count(const Task& task, size_t feature) {
    for (const uint32_t value : values_) {
      tallies_[value] = {};
    }
    values_.clear();
    cells_.clear();
    const uint16_t* column = table_.columns[feature].data();
    for (size_t at = 0; at < task.rows.size();) {
      const uint32_t target = targets_[task.rows[at]];
      const size_t first_cell = cells_.size();
      for (; at < task.rows.size() && targets_[task.rows[at]] == target; ++at) {
        const uint16_t value = column[task.rows[at]];
        if (value != Feature::untestable && in_block_[value]++ == 0) {
          cells_.push_back({value, target, 0});
        }
      }
      for (Cell& cell : std::span(cells_).subspan(first_cell)) {
        cell.count = static_cast<float>(std::exchange(in_block_[cell.value], 0));
        Tally& tally = tallies_[cell.value];
        if (tally.rows == 0) {
          values_.push_back(cell.value);
        }
        tally.rows += cell.count;
        tally.targets += 1;
      }
    }
    grown_.work +=
        3 * static_cast<double>(task.rows.size()) + 25 * static_cast<double>(cells_.size()) + 20;
  }

  // The gain of an exception is the change in leave-one-out log-likelihood. The exception is
  // smoothed towards its rule, which keeps one count of each target that the exception takes.
  // Terms that all targets share are in `shared_gain`.

  float cell_gain(const Cell& cell, const Tally& tally) const {
    const float all = counts_[cell.target];
    const float rest = all - cell.count;
    const float prior = strength * priors_[cell.target];
    const float alone = cell.count == 1 ? 1 : 0;
    const float above =
        (rest + 1 - alone + prior) / (total_ - tally.rows + tally.targets - alone + strength);
    const float within = std::max(cell.count - 1 - discount, 0.0F) +
                         (strength + discount * (tally.targets - alone)) * above;
    const float own_log = own_logs_[cell.target];
    return cell.count * (std::log(within) - own_log) +
           (rest > 0 ? rest * (std::log(rest + prior) - own_log) : 0);
  }

  float shared_gain(const Tally& tally) const {
    const double before = total_ - 1 + strength;
    const double after = total_ - tally.rows + tally.targets - 1 + strength;
    return static_cast<float>(tally.rows * std::log(before / (tally.rows - 1 + strength)) +
                              (total_ - tally.rows) * std::log(before / after));
  }

  bool can_split(const Tally& tally, const Task& task) const {
    return tally.rows > 1 && tally.rows < static_cast<float>(task.rows.size());
  }

  float best_gain(const Task& task, size_t feature) {
    count(task, feature);
    for (const Cell& cell : cells_) {
      Tally& tally = tallies_[cell.value];
      tally.gain += can_split(tally, task) ? cell_gain(cell, tally) : 0;
    }
    float best = 0;
    for (const uint32_t value : values_) {
      Tally& tally = tallies_[value];
      tally.gain += can_split(tally, task) ? shared_gain(tally) : 0;
      if (std::find(barred_.begin(), barred_.end(), std::pair(feature, value)) != barred_.end()) {
        tally.gain = 0;
      }
      best = std::max(best, tally.gain);
    }
    return best;
  }

  /// Of the feature whose gains were found last.
  float total_gain() const {
    float total = 0;
    for (const uint32_t value : values_) {
      total += tallies_[value].gain > least_gain_ ? tallies_[value].gain : 0;
    }
    // Either of two values splits the rows the same way.
    return values_.size() == 2 ? std::max(tallies_[values_[0]].gain, tallies_[values_[1]].gain)
                               : total;
  }

  bool may_test(const Task& task, Feature feature) const {
    const Tree::Rule& rule = grown_.tree.rules[task.rule];
    const uint32_t furthest = task.rule == 0 ? 0 : table_.features[rule.feature].lag;
    return !growth_.is_chain ||
           (feature.kind == Feature::Kind::recent && feature.lag <= furthest + 1);
  }

  void set_count(uint32_t target, float count) {
    total_ += count - counts_[target];
    counts_[target] = count;
    own_logs_[target] = std::log(count - 1 + strength * priors_[target]);
  }

  void split(Task& task) {
    for (const auto& [target, prior] : task.priors) {
      priors_[target] = prior;
      counts_[target] = 0;
    }
    for (const uint32_t row : task.rows) {
      counts_[targets_[row]] += 1;
    }
    total_ = static_cast<float>(task.rows.size());
    for (const auto& [target, prior] : task.priors) {
      set_count(target, counts_[target]);
    }
    barred_.clear();
    constexpr uint32_t deepest = 10;
    while (task.priors.size() > 1 && task.rows.size() > 2 &&
           grown_.tree.rules[task.rule].depth < deepest) {
      std::optional<size_t> chosen;
      double highest = 0;
      for (size_t feature = 0; feature < table_.features.size(); ++feature) {
        if (!may_test(task, table_.features[feature])) {
          continue;
        }
        const float gain = best_gain(task, feature);
        const double merit = (growth_.is_broad ? total_gain() : gain) *
                             preference_for(table_.features[feature]) *
                             (growth_.noise > 0 ? std::pow(random_.uniform(), growth_.noise) : 1);
        if (gain > least_gain_ && merit > highest) {
          chosen = feature;
          highest = merit;
        }
      }
      if (!chosen || !split_off(task, *chosen)) {
        return;
      }
      if (const auto& implied = table_.implied[*chosen]) {
        barred_.push_back(*implied);
      }
    }
  }

  /// Makes an exception of the feature's best value, and of others that gain nearly as much.
  bool split_off(Task& task, size_t feature) {
    const float threshold = std::max(least_gain_, peel * best_gain(task, feature));
    std::erase_if(cells_, [&](const Cell& cell) { return tallies_[cell.value].gain < threshold; });
    std::stable_sort(cells_.begin(), cells_.end(), [&](const Cell& left, const Cell& right) {
      return std::pair(tallies_[left.value].gain, left.value) >
             std::pair(tallies_[right.value].gain, right.value);
    });
    const size_t first_task = tasks_.size();
    auto rows_left = static_cast<float>(task.rows.size());
    for (size_t first = 0; first < cells_.size();) {
      const uint32_t value = cells_[first].value;
      const Tally& tally = tallies_[value];
      const auto cells = std::span(cells_).subspan(first, static_cast<size_t>(tally.targets));
      first += cells.size();
      float gain = shared_gain(tally);
      for (const Cell& cell : cells) {
        gain += cell_gain(cell, tally);
      }
      if (gain >= threshold && tally.rows < rows_left) {
        add_exception({task.rule,
                       static_cast<uint16_t>(feature),
                       static_cast<uint16_t>(value),
                       0,
                       gain,
                       0,
                       {}},
                      cells);
        in_block_[value] = static_cast<uint32_t>(tasks_.size());
        rows_left -= tally.rows;
      }
    }
    std::erase_if(task.rows, [&](uint32_t row) {
      const uint16_t value = table_.columns[feature][row];
      const uint32_t taker = value == Feature::untestable ? 0 : in_block_[value];
      if (taker != 0) {
        tasks_[taker - 1].rows.push_back(row);
      }
      return taker != 0;
    });
    for (const Cell& cell : cells_) {
      in_block_[cell.value] = 0;
    }
    return tasks_.size() > first_task;
  }

  void add_exception(Tree::Rule rule, std::span<const Cell> cells) {
    const float rows = tallies_[rule.value].rows;
    rule.cost = 1;
    for (const Cell& cell : cells) {
      constexpr float notable = 0.15F;
      const float share = cell.count / rows;
      rule.cost += share > notable && share > counts_[cell.target] / total_ ? 1 : 0;
    }
    rule.cost = std::max(rule.cost, 2.0F);
    Task& task = tasks_.emplace_back(Task{grown_.tree.add(rule), {}, {}});
    for (const Cell& cell : cells) {
      set_count(cell.target, counts_[cell.target] - cell.count + 1);
    }
    for (const Cell& cell : cells) {
      task.priors.emplace_back(
          cell.target,
          (counts_[cell.target] + strength * priors_[cell.target]) / (total_ + strength));
    }
  }

  const Table& table_;
  std::span<const uint32_t> targets_;
  Growth growth_;
  float least_gain_;  // the best of many tests gains something by luck alone
  Random& random_;
  Grown grown_;
  std::deque<Task> tasks_;
  // Of the rule at hand, by target.
  std::vector<float> counts_;
  std::vector<float> priors_;
  std::vector<float> own_logs_;
  float total_ = 0;
  // Tests that an earlier exception implies. Its `otherwise` would go there, and not to its rule.
  std::vector<std::pair<size_t, uint32_t>> barred_;
  // Of the feature at hand.
  std::vector<uint32_t> in_block_;  // by value; all 0 between uses
  std::vector<Tally> tallies_;      // by value
  std::vector<uint32_t> values_;
  std::vector<Cell> cells_;
};

}  // namespace

Grown grow(const Table& table, std::span<const uint32_t> targets, size_t target_count,
           std::vector<uint32_t> rows, Growth growth, Random& random) {
  if (target_count < 2) {
    return {};
  }
  return Grower(table, targets, target_count, growth, random).run(std::move(rows));
}

}  // namespace lohmm::learn
