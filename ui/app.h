#pragma once

#include <memory>
#include <vector>

#include "frame/display_form.h"
#include "frame/workspace_menu.h"
#include "model_kind.h"
#include "session.h"
#include "views/panel.h"
#include "widgets/controls.h"
#include "widgets/icons.h"

namespace lohmm::ui {

/// The frame of the page: a rail of views, a bar above, and the chosen view.
class App {
 public:
  App();

  Session& session() {
    return session_;
  }
  /// Does what cannot be done during a frame.
  void prepare(float pixel_ratio) const;
  void draw();

 private:
  struct View {
    Control tab;  ///< Its name is "view." and the view's id.
    Icon icon;
    std::unique_ptr<Panel> panel;
    std::vector<ModelKind> kinds{ModelKind::lohmm};  ///< Those that it is offered for.
  };

  /// Those for the kind of model in the editor.
  std::vector<const View*> offered_views() const;
  /// The chosen one if it is offered, or else the first that is for this kind alone.
  const View& shown_view() const;
  void draw_rail();
  void draw_top_bar();

  Session session_;
  WorkspaceMenu workspace_menu_;
  std::vector<View> views_;
  DisplayForm display_;
};

}  // namespace lohmm::ui
