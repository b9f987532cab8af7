#pragma once

#include <optional>

#include "jobs/classify/fisher.h"

namespace lohmm::ui {

/// Fills the rest of the window, with a legend of the labels. `chosen` is a sequence to ring.
/// Returns the sequence that was clicked.
std::optional<size_t> draw_scatter_plot(const char* name, const jobs::ProjectResult& projection,
                                        size_t chosen);

}  // namespace lohmm::ui
