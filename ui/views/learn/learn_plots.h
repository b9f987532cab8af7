#pragma once

#include "jobs/lpad/lpad_learn.h"

namespace lohmm::ui {

/// A bar for each of ALLPAD's phases.
void draw_phases(const jobs::LpadLearnProgress& progress, bool finished);

/// Fills the rest of a card, and gives it its export button.
void draw_solver_plot(const std::vector<jobs::SolverPoint>& history);

}  // namespace lohmm::ui
