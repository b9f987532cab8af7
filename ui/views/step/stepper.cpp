#include "views/step/stepper.h"

#include <algorithm>

#include "platform/platform.h"

namespace lohmm::ui {

void Stepper::go_to(size_t place) {
  place_ = place;
  playing_ = false;
  platform::request_frame();
}

void Stepper::play_on(size_t last) {
  constexpr double seconds_a_step = 0.9;
  since_step_.read();
  if (since_step_.seconds() > seconds_a_step) {
    since_step_.start();
    ++place_;
  }
  playing_ = place_ < last;
  platform::request_frame();
}

void Stepper::draw(size_t last, const char* next_help) {
  if (playing_) {
    play_on(last);
  }
  place_ = std::min(place_, last);
  const auto press = [&](const char* name, const char* label, const char* help, bool enabled,
                         Look look = Look::plain) {
    const std::string full_name = prefix_ + "." + name;
    return button({full_name.c_str(), label, help}, look, enabled,
                  std::max(button_width(label), px(50)));
  };
  // The buttons may stand lower than the top of their line, beside labelled fields.
  const auto move_right = [top = ImGui::GetCursorPosY()] {
    ImGui::SameLine(0, px(3));
    ImGui::SetCursorPosY(top);
  };
  ImGui::BeginGroup();
  if (press("next", "Next", next_help, place_ < last, Look::primary)) {
    go_to(place_ + 1);
  }
  move_right();
  if (press("back", "Back", "Go one step back", place_ > 0)) {
    go_to(place_ - 1);
  }
  move_right();
  if (press("play", playing_ ? "Stop" : "Play", "Take about one step a second", last > 0)) {
    playing_ = !playing_;
    place_ = place_ == last ? 0 : place_;
    since_step_.start();
    platform::request_frame();
  }
  move_right();
  if (press("reset", "Reset", "Go to the first step", place_ > 0)) {
    go_to(0);
  }
  move_right();
  if (press("finish", "Finish", "Go to the last step", place_ < last)) {
    go_to(last);
  }
  ImGui::EndGroup();
}

}  // namespace lohmm::ui
