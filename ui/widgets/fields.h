#pragma once

#include <string>
#include <vector>

#include "logic/options.h"
#include "widgets/controls.h"

// The parts of a form: each is a value under its label. Each returns whether the user changed it.

namespace lohmm::ui {

/// The number is kept between `least` and `most`.
bool number_field(const Control& control, size_t& value, size_t least, size_t most, float width);
/// `shown_as` is a word to show in place of the number, until another is typed.
bool number_field(const Control& control, double& value, double least, double most, float width,
                  const char* shown_as = "");
bool text_field(const Control& control, std::string& value, float width);

/// In the mirror, its value follows the control's name and a dot. Its label may be a user's text.
using Choice = Option::Choice;

/// A menu. A value that is none of the choices is shown as it is.
bool choice_field(const Control& control, std::string& value, const std::vector<Choice>& choices,
                  float width);
/// A menu with a tick for each of `values`, which are kept in the order of ticking.
bool choices_field(const Control& control, std::vector<std::string>& values,
                   const std::vector<Choice>& choices, float width);

/// A button that opens a small window under it. If it returns true, fill that window and call
/// ImGui::EndPopup.
bool begin_drawer(const Control& control, float width = 0);
/// The same for the last item, which has just been `pressed` or not.
bool begin_drawer_at_item(const char* name, bool pressed);

/// Puts fields in lines, as many as fit.
class FieldFlow {
 public:
  /// Moves to the place of the next field, and returns its width.
  float next(float width);
  /// The same for a button, which has no label above it.
  float next_unlabelled(float width);

 private:
  bool started_ = false;
};

}  // namespace lohmm::ui
