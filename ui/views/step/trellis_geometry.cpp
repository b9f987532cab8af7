#include "views/step/trellis_geometry.h"

#include <algorithm>
#include <cmath>

namespace lohmm::ui {
namespace {

constexpr size_t longest_state = 34;
constexpr float box_height = 21;

float width_for(size_t letters) {
  return std::ceil(text_width("0", mono_ink()) *
                   static_cast<float>(std::min(letters, longest_state))) +
         px(14);
}

std::vector<std::string_view> abstract_states_into(const jobs::InferResult& trellis,
                                                   size_t column) {
  std::vector<std::string_view> states;
  bool draws = false;
  for (const jobs::TrellisNode& node : trellis.columns[column]) {
    for (const jobs::TrellisArc& arc : node.arcs) {
      const std::string& state = trellis.moves[arc.move].abstract_state;
      draws |= state != node.state;
      if (std::find(states.begin(), states.end(), state) == states.end()) {
        states.emplace_back(state);
      }
    }
  }
  return draws ? states : std::vector<std::string_view>();
}

}  // namespace

float TrellisGeometry::header_height() {
  return px(40);
}

TrellisGeometry::TrellisGeometry(const jobs::InferResult& trellis, size_t open_gap, ImVec2 room)
    : open_gap_(open_gap) {
  if (open_gap < trellis.columns.size()) {
    abstract_states_ = abstract_states_into(trellis, open_gap);
  }
  for (const std::string_view state : abstract_states_) {
    abstract_width_ = std::max(abstract_width_, width_for(state.size()));
  }
  const float value_width =
      std::ceil(text_width(trellis.atoms.size() < 30 ? "8.88e-88" : "8.88e-888", caption_ink()));
  size_t rows = abstract_states_.size();
  for (const std::vector<jobs::TrellisNode>& column : trellis.columns) {
    size_t letters = column.empty() ? 5 : 0;
    for (const jobs::TrellisNode& node : column) {
      letters = std::max(letters, node.state.size());
    }
    const bool is_open = columns_.size() == open_gap && !abstract_states_.empty();
    size_.x += columns_.empty() ? px(2) : px(52) + (is_open ? abstract_width_ + px(40) : 0);
    columns_.push_back({size_.x, width_for(letters) + value_width + px(2)});
    size_.x += columns_.back().width;
    rows = std::max(rows, column.size());
  }
  size_.x += px(2);
  const auto count = static_cast<float>(rows);
  pitch_ = std::clamp(std::floor((room.y - header_height()) / count), px(box_height + 3), px(56));
  size_.y = header_height() + count * pitch_;
}

ImRect TrellisGeometry::box(NodePlace place) const {
  const Band band = columns_[place.column];
  const ImVec2 corner(band.left, header_height() + px(2) + pitch_ * static_cast<float>(place.row));
  return {corner, corner + ImVec2(band.width, px(box_height))};
}

ImRect TrellisGeometry::abstract_box(std::string_view state) const {
  const auto row =
      std::find(abstract_states_.begin(), abstract_states_.end(), state) - abstract_states_.begin();
  const ImVec2 corner =
      box({open_gap_, static_cast<size_t>(row)}).Min - ImVec2(abstract_width_ + px(46), 0);
  return {corner, corner + ImVec2(abstract_width_, px(box_height))};
}

}  // namespace lohmm::ui
