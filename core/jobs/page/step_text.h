#pragma once

#include <string>
#include <vector>

#include "lohmm/layout.h"

// Internal: how the jobs that explain their steps write the parts of a model.

namespace lohmm::jobs {

/// Spaced as in a model's file, and cut short, since a state can double in size at each step.
std::string write_for_reading(const Terms& terms, Term term,
                              std::span<const std::string> variable_names = {});

/// The names that the transition's clause shows, by index.
std::vector<std::string> variable_names_in(const Terms& terms, const Transition& transition);

/// "argument 1 of emacs/2"
std::string write_selection(const Terms& terms, const Model& model,
                            const Layout::PlacedSelection& selection);

/// A listed value, or words for the rest of an open domain.
std::string write_outcome(const Terms& terms, const Domain& domain, size_t outcome);

}  // namespace lohmm::jobs
