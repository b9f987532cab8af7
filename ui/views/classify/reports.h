#pragma once

#include <optional>
#include <vector>

#include "jobs/classify/classify.h"
#include "jobs/classify/evaluate.h"

// The parts of the Classify view that only draw. Each fills the rest of the window.

namespace lohmm::ui {

/// Accuracies side by side, and the chosen method's paired tests. A click changes `chosen`.
void draw_methods(const jobs::EvaluateResult& result, size_t& chosen);

struct ConfusionCell {
  size_t actual = 0;
  size_t predicted = 0;
};

/// Returns the cell that was clicked.
std::optional<ConfusionCell> draw_confusion(const jobs::MethodReport& report);

struct Verdict {
  size_t sequence = 0;  ///< From 1.
  std::string name;
  std::string label;
  double confidence = 0;
};

/// Returns the sequence that was clicked.
std::optional<size_t> draw_verdicts(const std::vector<Verdict>& verdicts, size_t chosen);

void draw_explanation(const jobs::Explanation& why);

}  // namespace lohmm::ui
