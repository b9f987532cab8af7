#pragma once

#include <span>
#include <string>
#include <vector>

#include "data/dataset.h"
#include "lohmm/model.h"

namespace lohmm {

struct InitOptions {
  size_t hidden = 2;  ///< Hidden values; 1 for none.
  size_t blocks = 1;  ///< Left-to-right blocks of positions; 1 for none.
  bool end = false;   ///< Model the length too, with `end`.
  uint64_t seed = 1;  ///< For the noise that tells hidden values apart.
  /// Up to this many, every state leads to every other. A larger model has only the steps that
  /// the data takes, and backs off for the rest.
  size_t transitions = 3000;
  /// Instead pool rare predicates to stay that small, and leave all smoothing to the caller.
  bool is_plain = false;
  std::string state_argument = {};  ///< Such as "w:1": each of its values is a kind of state.
  bool spelling = false;            ///< With that, new values go by their shape and ending.
};

struct InitialModel {
  Model model;
  std::string description;         ///< Lines for the top of its file.
  std::vector<std::string> notes;  ///< Where the model is smaller than was asked for.
};

/// A model that gives each of `sequences` a probability above 0, ready to be trained. A state
/// stands for the kind of atom just emitted, a hidden value and a block. With no `weights`, each
/// sequence counts once. Throws InputError.
InitialModel initial_model(Terms& terms, std::span<const Atoms> sequences,
                           const InitOptions& options = {}, std::span<const double> weights = {});

}  // namespace lohmm
