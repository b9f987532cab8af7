#pragma once

#include <string>

#include "logic/fields.h"

namespace lohmm::jobs {

struct AllpadOptions {
  std::string objective = "likelihood";
  std::string heads = "auto";
  size_t beam = 1000;
  size_t nodes = 1000;
  double alpha = 0.5;
  double seconds = 10;
  LOHMM_FIELDS(objective, heads, beam, nodes, alpha, seconds)
  void list_options(OptionList& options);
};

}  // namespace lohmm::jobs
