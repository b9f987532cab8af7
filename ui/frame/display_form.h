#pragma once

#include <string>

#include "logic/fields.h"

namespace lohmm::ui {

/// The theme and the text size. The browser remembers them.
class DisplayForm {
 public:
  DisplayForm();

  bool dark() const;
  /// 1 is the normal size.
  float text_size() const;
  void draw();

 private:
  struct Choices {
    std::string theme = "system";
    std::string text_size = "auto";  ///< Or a percentage.
    LOHMM_FIELDS(theme, text_size)
  };

  Choices choices_;
};

}  // namespace lohmm::ui
