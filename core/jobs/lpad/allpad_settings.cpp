#include "jobs/lpad/allpad_settings.h"

#include <fmt/core.h>

#include "jobs/frame/choice.h"

namespace lohmm::jobs {

lpad::AllpadSettings allpad_settings(const AllpadOptions& options, const Limits& limits) {
  if (!(options.alpha >= 0 && options.alpha <= 1)) {
    throw InputError(fmt::format("alpha is from 0 to 1, not {}", options.alpha));
  }
  if (!(options.seconds >= 0)) {
    throw InputError(fmt::format("the solver cannot have {} seconds", options.seconds));
  }
  if (options.beam == 0 || options.nodes == 0) {
    throw InputError("the beam and the number of nodes must be at least 1");
  }
  return {static_cast<lpad::Objective>(
              choice_of("the objective", options.objective, {"likelihood", "paper", "exact"})),
          static_cast<lpad::HeadSearch>(choice_of("the search for heads", options.heads,
                                                  {"auto", "exclusive", "top-down", "bottom-up"})),
          options.beam,
          options.nodes,
          options.alpha,
          options.seconds,
          limits};
}

}  // namespace lohmm::jobs
