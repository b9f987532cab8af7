#pragma once

#include "session.h"

namespace lohmm::ui {

/// The buttons of the top bar that keep and share the user's work.
class WorkspaceMenu {
 public:
  static float width();
  void draw(Session& session);
};

}  // namespace lohmm::ui
