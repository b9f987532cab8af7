#pragma once

#include <vector>

#include "jobs/data/describe.h"

namespace lohmm::ui {

/// Fills the rest of the window with the number of sequences by length, shortest first.
void draw_length_histogram(const std::vector<jobs::LengthCount>& lengths);

}  // namespace lohmm::ui
