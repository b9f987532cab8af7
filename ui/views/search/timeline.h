#pragma once

#include <optional>

#include "jobs/search/search.h"

namespace lohmm::ui {

/// The accepted moves of a search, as a list that keeps the selected one in view.
class Timeline {
 public:
  /// Returns the step that was clicked, if any.
  std::optional<size_t> draw(const std::vector<jobs::SearchStep>& steps, size_t selected);

 private:
  std::optional<size_t> revealed_;
};

/// The moves that lost to a step.
void draw_runners_up(const jobs::SearchStep& step);

/// The same for what the predictive search has found.
void draw_findings(const std::vector<jobs::SearchFinding>& findings);

}  // namespace lohmm::ui
