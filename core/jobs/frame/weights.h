#pragma once

#include <string_view>
#include <vector>

#include "data/dataset.h"
#include "logic/diagnostic.h"

// Internal: how the jobs take the weights of sequences.

namespace lohmm::jobs {

/// Those that weigh more than 0. Throws InputError if there are sequences, but none of them does.
std::vector<size_t> sequences_that_count(const Dataset& data);

/// For a method that counts whole sequences: each as often as it weighs. If the weights are
/// fractions, or would make too much data, each is there once, with a warning.
std::vector<size_t> as_copies(const Dataset& data, const std::vector<size_t>& sequences,
                              std::vector<Diagnostic>& warnings);

/// If the data has weights, warns that `method` does not use them.
void warn_of_weights(const Dataset& data, std::string_view method,
                     std::vector<Diagnostic>& warnings);

}  // namespace lohmm::jobs
