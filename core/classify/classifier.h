#pragma once

#include <optional>
#include <vector>

#include "classify/chain_events.h"
#include "classify/class_programs.h"
#include "classify/machines.h"
#include "lohmm/ground/limits.h"
#include "lohmm/model.h"

namespace lohmm::classify {

enum class Method : uint8_t { naive_bayes, by_position, plugin, sagem, fisher, allpad, automatic };
enum class Kernel : uint8_t { automatic, linear, gaussian };
enum class Scaling : uint8_t { automatic, none, diagonal };

struct Settings {
  Method method = Method::automatic;
  std::optional<Model> model;  ///< Without one, models are made from the training data.
  double pseudocount = 1;
  size_t max_moves = 50;  ///< Of each class's search.
  Kernel kernel = Kernel::automatic;
  Scaling scaling = Scaling::automatic;
  bool class_scores = false;  ///< Fisher scores under each class's model, not the pooled one.
  bool raw = false;           ///< Leave the length of a score vector as it is.
  std::optional<double> cost;
  std::optional<double> gamma;
  size_t window = 2;
  lpad::AllpadSettings allpad;
  uint64_t seed = 1;
  GroundingLimits limits;
};

struct FisherSvm {
  FeatureSpace::Options space;
  bool class_scores = false;
  std::vector<size_t> members;  ///< The examples that it was trained on.
  Machines machines;
};

/// A weighted sum of experts: each chain, the class models, the SVM and the programs, as far as
/// there are such. One with a weight of 0 may still supply Fisher scores.
struct Classifier {
  std::vector<double> log_priors;
  Examples examples;  ///< Unless it has only models. Their atoms belong to the caller.
  std::vector<Chain> chains;
  std::optional<Model> pooled;
  std::vector<Model> class_models;
  std::optional<FisherSvm> svm;
  std::optional<ClassPrograms> programs;
  std::vector<double> weights;
  /// Log-likelihoods are divided by the root of length + 1, since atoms are never independent.
  bool tempered = false;
};

/// Everything is learned and chosen from `examples` alone.
Classifier train_classifier(Terms& terms, const Examples& examples, const Settings& settings);

/// Only the models whose Fisher scores the method `fisher` would use. It cannot predict.
Classifier pooled_models(Terms& terms, const Examples& examples, const Settings& settings);

}  // namespace lohmm::classify
