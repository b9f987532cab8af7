#pragma once

#include <optional>
#include <string>
#include <vector>

#include "jobs/frame/dispatch.h"

// What the views of PRISM programs and of LPADs share. `view` begins the names in the mirror.

namespace lohmm::ui {

constexpr size_t most_goal_bytes = 10'000;

/// A button for each of the first few. Returns the one that was clicked, if any.
std::optional<std::string> draw_example_goals(const std::string& view,
                                              const std::vector<std::string>& goals);

/// The gravest few. A click on one in the file `program` goes to its line.
void draw_problems(const std::string& view, std::vector<Diagnostic> problems,
                   const std::string& program);
std::vector<Diagnostic> problems_of(const jobs::Failure& failure);

}  // namespace lohmm::ui
