#pragma once

#include <span>

#include "jobs/frame/loaded.h"
#include "jobs/model/score.h"

// Internal: reporting sequences of probability 0.

namespace lohmm::jobs {

/// None for minus infinity.
std::optional<double> if_possible(double loglik);

/// Minus the log-likelihood for each prediction; none if it is impossible or there is none.
std::optional<double> logloss_of(double loglik, double predictions);

/// The indices at which `logliks` is minus infinity.
std::vector<size_t> impossible_among(std::span<const double> logliks);

std::vector<Impossibility> explain(Inputs& inputs, std::span<const size_t> impossible);

/// A remark on each of the first few, and one that counts the rest.
std::vector<Diagnostic> remark_on_impossible(Inputs& inputs, std::span<const size_t> impossible,
                                             Severity severity);

/// The sequences that can be trained on and weigh more than 0. Impossible ones are an InputError
/// unless `skip` is set, and then are added to `skipped`, counted from 1, and to `warnings`.
std::vector<size_t> possible_sequences(Inputs& inputs, std::span<const double> logliks, bool skip,
                                       std::vector<size_t>& skipped,
                                       std::vector<Diagnostic>& warnings);

}  // namespace lohmm::jobs
