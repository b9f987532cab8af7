#pragma once

#include <imgui_internal.h>

#include "views/step/trellis_values.h"

namespace lohmm::ui {

/// Where the boxes of a trellis lie, from its top left corner. Gap i is the one before column i.
class TrellisGeometry {
 public:
  /// `open_gap` gets the layer of abstract states, if something is drawn there. The rows
  /// spread out to fill `room`.
  TrellisGeometry(const jobs::InferResult& trellis, size_t open_gap, ImVec2 room);

  ImVec2 size() const {
    return size_;
  }
  ImRect box(NodePlace place) const;
  /// Empty where the open gap has no layer.
  const std::vector<std::string_view>& abstract_states() const {
    return abstract_states_;
  }
  ImRect abstract_box(std::string_view state) const;

  static float header_height();

 private:
  struct Band {
    float left = 0;
    float width = 0;
  };

  size_t open_gap_;
  std::vector<Band> columns_;
  std::vector<std::string_view> abstract_states_;
  float abstract_width_ = 0;
  float pitch_ = 0;  // of the rows
  ImVec2 size_;
};

}  // namespace lohmm::ui
