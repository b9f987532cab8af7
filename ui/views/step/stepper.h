#pragma once

#include <string>
#include <utility>

#include "widgets/controls.h"
#include "widgets/stopwatch.h"

namespace lohmm::ui {

/// A place among numbered steps, and the buttons that move it: "`prefix`.next", .back, .play,
/// .reset and .finish.
class Stepper {
 public:
  explicit Stepper(std::string prefix) : prefix_(std::move(prefix)) {}

  /// The steps are 0 to `last`.
  void draw(size_t last, const char* next_help);
  size_t place() const {
    return place_;
  }
  /// Also stops playing.
  void go_to(size_t place);

 private:
  void play_on(size_t last);

  std::string prefix_;
  size_t place_ = 0;
  bool playing_ = false;
  Stopwatch since_step_;
};

}  // namespace lohmm::ui
