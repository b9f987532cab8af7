#pragma once

#include <string>

#include "logic/fields.h"

namespace lohmm::jobs {

struct AllpadOptions {
  /// Or "paper" for ALLPAD's error in log-probability, or "exact" for LLPAD.
  std::string objective = "likelihood";
  std::string heads = "auto";  ///< Or "exclusive", "top-down" or "bottom-up".
  size_t beam = 1000;
  size_t nodes = 1000;  ///< Bodies that are refined, for each template.
  double alpha = 0.5;   ///< The weight of the largest error, in the paper's objective.
  double seconds = 10;  ///< For the solver; with 0 the greedy choice stands.
  LOHMM_FIELDS(objective, heads, beam, nodes, alpha, seconds)
};

}  // namespace lohmm::jobs
