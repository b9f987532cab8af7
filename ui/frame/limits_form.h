#pragma once

#include "session.h"

namespace lohmm::ui {

/// The fields for what a job may ask of the machine. The core's hints name their labels, by way of
/// web/worker/hints.ts.
void draw_limits_form(Session& session);
/// The nearest limits that the form allows.
Limits within_range(Limits limits);

}  // namespace lohmm::ui
