#pragma once

#include "views/step/trellis_values.h"

namespace lohmm::ui {

struct TrellisView {
  Quantity quantity = Quantity::forward;
  size_t column = 0;    ///< The one that was filled in last.
  bool follow = false;  ///< Scroll to it.
};

/// Fills the rest of the window. Returns the column that was clicked, if any.
std::optional<size_t> draw_trellis(const jobs::InferResult& trellis, TrellisView view);

}  // namespace lohmm::ui
