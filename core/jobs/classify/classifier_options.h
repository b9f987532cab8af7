#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "jobs/lpad/allpad_options.h"
#include "logic/fields.h"
#include "logic/options.h"

namespace lohmm::jobs {

/// In the order of classify::Method.
const std::vector<Option::Choice>& method_choices();

/// How a classifier is trained. What is "auto" or unset is chosen by inner cross-validation.
struct ClassifierOptions {
  std::string model;
  double pseudocount = 1;
  size_t max_moves = 50;
  std::string kernel = "auto";
  std::string scaling = "auto";
  std::string scores_from = "pooled";
  bool raw = false;
  std::optional<double> cost;
  std::optional<double> gamma;
  size_t window = 2;
  AllpadOptions allpad;
  uint64_t seed = 1;
  LOHMM_FIELDS(model, pseudocount, max_moves, kernel, scaling, scores_from, raw, cost, gamma,
               window, allpad, seed)
  void list_options(OptionList& options);
};

}  // namespace lohmm::jobs
