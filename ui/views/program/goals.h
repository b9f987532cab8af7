#pragma once

#include <string>
#include <vector>

#include "jobs/prism/prism.h"

namespace lohmm::ui {

/// Of a text such as `a(1, 2), b`.
std::vector<std::string> terms_in(std::string_view list);
/// Without a closing full stop.
std::string bare_goal(const std::string& typed);
/// `G` for a goal such as `prob(G, P)` or `viterbif(G)`; any other goal as it is.
std::string goal_to_explain(const std::string& goal);
/// The first that has `learn` or `train` in a name, or else plain `learn`.
std::string goal_to_train(const std::vector<std::string>& examples);
/// What a shell needs for the same query. It reads carried switches from `switches_name`.
std::string prism_command(jobs::PrismRequest request, const Limits& limits,
                          const std::string& switches_name);

}  // namespace lohmm::ui
