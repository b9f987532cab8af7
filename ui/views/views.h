#pragma once

#include <memory>
#include <vector>

#include "lessons/views.h"
#include "model_kind.h"
#include "widgets/icons.h"

namespace lohmm::ui {

class Session;

/// A view of the page, or a tab of one. It owns its options, its jobs and their results.
class Panel {
 public:
  virtual ~Panel() = default;
  virtual void draw() = 0;
  /// Called at each frame, also while another view is shown.
  virtual void keep_up() {}
};

/// A panel with its place on the rail.
struct View {
  const char* label;
  const char* help;
  Icon icon;
  std::unique_ptr<Panel> panel;
  std::vector<ModelKind> kinds{ModelKind::lohmm};  ///< Those that it is offered for.
};

#define LOHMM_DECLARE_VIEW(id) View make_##id##_view(Session& session);
LOHMM_VIEWS(LOHMM_DECLARE_VIEW)
#undef LOHMM_DECLARE_VIEW

}  // namespace lohmm::ui
