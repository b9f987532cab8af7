#pragma once

#include <vector>

#include "jobs/model/score.h"

namespace lohmm::ui {

/// The log-likelihood of each sequence, in a table that can be sorted and chosen from.
class ScoreTable {
 public:
  /// Call it when the scores have changed.
  void invalidate() {
    order_.clear();
  }
  /// A click on a row sets `chosen` to the index of its sequence.
  void draw(const std::vector<jobs::SequenceScore>& scores, bool labelled, size_t& chosen);

 private:
  std::vector<size_t> order_;
};

}  // namespace lohmm::ui
