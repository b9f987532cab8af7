#pragma once

#include <string>

#include "data/import_options.h"

// A binning as a user types it: "crp", "crp=5", "crp=width:5" or "crp=edges:10,100".

namespace lohmm {

/// Throws InputError.
Binning read_bin_rule(const std::string& word);
std::string write_bin_rule(const Binning& binning);

}  // namespace lohmm
