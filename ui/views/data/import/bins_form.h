#pragma once

#include <string>
#include <vector>

#include "data/import_options.h"

namespace lohmm::ui {

/// A line of pickers for each of `columns`. `found` has the edges that the preview came to.
/// Returns whether `bins` has changed.
bool draw_bins_form(std::vector<Binning>& bins, const std::vector<std::string>& columns,
                    const std::vector<Binning>& found);

}  // namespace lohmm::ui
