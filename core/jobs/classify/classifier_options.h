#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "jobs/lpad/allpad_options.h"
#include "logic/fields.h"

namespace lohmm::jobs {

const std::vector<std::string>& method_names();

/// How a classifier is trained. What is "auto" or unset is chosen by inner cross-validation.
struct ClassifierOptions {
  std::string model;  ///< A model's file; empty to make models from the training data.
  double pseudocount = 1;
  size_t max_moves = 50;         ///< Of each class's search, for the method "sagem".
  std::string kernel = "auto";   ///< Or "linear" or "gaussian".
  std::string scaling = "auto";  ///< Or "none", or "diagonal": by that of the Fisher information.
  std::string scores_from = "pooled";  ///< Or "classes": Fisher scores under each class's model.
  bool raw = false;                    ///< Do not scale Fisher scores to unit length.
  std::optional<double> cost;          ///< The SVM's C.
  std::optional<double> gamma;         ///< Of the Gaussian kernel.
  size_t window = 2;  ///< Of the method "allpad": the atoms that a rule may look back on.
  AllpadOptions allpad;
  uint64_t seed = 1;
  LOHMM_FIELDS(model, pseudocount, max_moves, kernel, scaling, scores_from, raw, cost, gamma,
               window, allpad, seed)
};

}  // namespace lohmm::jobs
