#pragma once

#include <span>
#include <vector>

#include "lohmm/model.h"
#include "stats/groups.h"

namespace lohmm {

/// Where each probability of a model lies in one vector: a group for each body, then one for each
/// selection.
struct Layout {
  struct PlacedSelection {
    size_t predicate = 0;
    size_t argument = 0;
    size_t domain = 0;
    Groups::Range range;  ///< Empty for an identifier domain.
    bool drawn = false;   ///< Some transition draws from it.
  };

  /// A variable of a transition, and the index in `selections` that it is drawn from.
  struct PlacedDraw {
    Term variable{};
    uint32_t selection = 0;
  };

  /// Every predicate that draws must be declared, as `check_model` ensures.
  Layout(const Terms& terms, const Model& model);

  std::vector<double> probabilities(const Model& model) const;
  void store(std::span<const double> probabilities, Model& model) const;
  /// Weighs the groups' members so that the pseudocount 1 gives this smoothing.
  /// `counts` are those that the `written` probabilities expect in the data.
  void smooth(const Smoothing& smoothing, std::span<const double> written,
              std::span<const double> counts);
  /// Without frozen parameters and zeros, and without selections that nothing draws from.
  size_t free_parameters() const;

  Groups groups;
  std::vector<Body> bodies;                    ///< Body i is group i.
  std::vector<uint32_t> parameter_of;          ///< By transition.
  std::vector<std::vector<PlacedDraw>> draws;  ///< By transition.
  std::vector<PlacedSelection> selections;
};

size_t free_parameters(const Terms& terms, const Model& model);

}  // namespace lohmm
