#pragma once

#include "jobs/frame/dispatch.h"
#include "jobs/page/step_infer.h"

namespace lohmm::ui {

/// A card with the sequence's probability and the likely next atoms, or else with what is wrong
/// with its text. Returns the atom that was clicked, if any.
std::optional<std::string> draw_summary(const jobs::InferResult& result,
                                        const std::optional<jobs::Failure>& failure);

}  // namespace lohmm::ui
