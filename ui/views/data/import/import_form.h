#pragma once

#include "jobs/page/preview.h"

namespace lohmm::ui {

/// Draws the pickers for the previewed file. They show the user's choice in `given`, or else the
/// preview's guess. Returns whether `given` has changed.
bool draw_import_form(ImportOptions& given, const jobs::PreviewResult& preview);

}  // namespace lohmm::ui
