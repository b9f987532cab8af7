#pragma once

#include <map>

#include "learn/candidate.h"
#include "learn/memory/gate.h"

namespace lohmm::learn {

/// How one part gets its value.
struct PartModel {
  const Table* table = nullptr;
  Forest forest;
  Gate gate;
};

/// Which of the models that have been learned to make.
struct Recipe {
  /// A price that no rule and no copy can pay.
  static constexpr double prohibitive = 1e12;

  size_t trees = 1;
  double price = 0;     ///< The log-likelihood that a transition must gain.
  double thrift = 0.5;  ///< The share of that price that a further transition of a rule must gain.
  bool fills_limit = false;  ///< The price is the lowest that keeps the model within the limit.
};

/// Learns the forests and gates of one part. The methods that take a fold may run side by side
/// for different arguments, and those that return a number return the work that they did.
class PartLearner {
 public:
  /// How its trees are grown.
  struct Effort {
    bool is_broad;
    size_t most_rows;  ///< To find the rules on. All rows are counted afterwards.
  };

  PartLearner(const Corpus& corpus, Table table, Reach reach, Effort effort, uint64_t seed);

  /// The folds whose rows are predicted by trees that have not seen them, from fold 0 on.
  size_t folds() const {
    return folds_;
  }
  /// In the place of a fold, for trees that see all rows.
  size_t no_fold() const {
    return folds_;
  }
  const Table& table() const {
    return table_;
  }
  bool copies() const {
    return !ways_.empty();
  }

  size_t tree_count(size_t fold) const {
    return trees_[fold].size();
  }
  void make_room(size_t fold, size_t trees);
  double grow_tree(size_t fold, size_t number);

  /// Which ways to copy may be added.
  enum class Copying : uint8_t {
    none,
    /// Arguments, from the atoms just before. These come before any rules, which would otherwise
    /// spell the same out for each value.
    arguments,
    any,
  };

  /// Learns the smoothing and the gate for forests of this many trees.
  double calibrate(size_t trees, Copying copying);
  /// Counts each row only as far as no copy explains it. The trees should then be grown again.
  void discount_copies();

  /// `to_all` uses the trees of `no_fold` if they have been grown.
  PartModel make(Recipe recipe, Fit fit, double& work) const;

 private:
  /// What `calibrate` has found.
  struct Calibration {
    Smoothing smoothing;
    std::vector<float> by_rules;  // by row: its probability under trees that have not seen it
    Tree gate;
  };

  std::vector<float> weights_without(size_t fold) const;
  std::vector<bool> listed_without(size_t fold) const;
  std::vector<uint32_t> sample_rows(size_t first_fold, size_t end_fold, size_t most) const;
  std::vector<CountedTree> count(std::span<const Tree> trees, size_t fold, double price,
                                 double& work) const;

  const Corpus& corpus_;
  Table table_;
  Reach reach_;
  Floor floor_;
  Effort effort_;
  uint64_t seed_;
  size_t folds_;
  std::vector<uint8_t> fold_of_;  // by row
  std::vector<float> weights_;
  std::vector<Tuner::Mix> mixes_;
  std::vector<std::vector<Tree>> trees_;  // by fold
  std::vector<Way> ways_;
  std::map<size_t, Calibration> calibrations_;  // by the number of trees
};

}  // namespace lohmm::learn
