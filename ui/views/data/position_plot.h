#pragma once

#include "views/data/palette.h"

namespace lohmm::ui {

/// Stacked bars: the share of each symbol at each position.
class PositionPlot {
 public:
  void draw(const DataFiles& data, Palette& palette);

 private:
  bool as_shares_ = true;
  Setting kept_scale_{"data.shares", as_shares_};
};

}  // namespace lohmm::ui
