#pragma once

#include <cstdint>
#include <optional>

#include "jobs/page/step_generate.h"

// The pictures of a sampled run.

namespace lohmm::ui {

enum class Stage : uint8_t { match, choose, draw, emit };

/// How far a run has been followed.
struct Moment {
  size_t step = 0;
  Stage stage = Stage::match;
};

/// A card with the states and atoms so far. Returns the step whose state was clicked, if any.
std::optional<size_t> draw_run(const jobs::GenerateResult& run, Moment now, size_t seed);

/// A card for each stage of the step, filled in as far as `now`.
void draw_stages(const jobs::GenerateResult& run, Moment now);

}  // namespace lohmm::ui
