#pragma once

#include "jobs/page/step_em.h"

namespace lohmm::ui {

/// A card that fills the rest of the window, with the counts and probabilities of update `number`,
/// counted from 1. Until it is `made`, the new probabilities are withheld.
void draw_update(const jobs::EmStepResult& update, size_t number, bool made);

}  // namespace lohmm::ui
