#pragma once

#include "jobs/page/preview.h"

namespace lohmm::ui {

/// The first rows of a file, each beside the atoms that it became.
void draw_preview_rows(const jobs::PreviewResult& preview);
void draw_preview_sequences(const jobs::PreviewResult& preview);

}  // namespace lohmm::ui
