#pragma once

#include <vector>

#include "frame/display_form.h"
#include "frame/workspace_menu.h"
#include "session.h"
#include "views/views.h"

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
  struct ListedView : View {
    const char* id;
    const char* name;  ///< Of its button on the rail.
  };

  /// Those for the kind of model in the editor.
  std::vector<const ListedView*> offered_views() const;
  /// The chosen one if it is offered, or else the first that is for this kind alone.
  const ListedView& shown_view() const;
  void draw_rail();
  void draw_top_bar();

  Session session_;
  WorkspaceMenu workspace_menu_;
  std::vector<ListedView> views_;
  DisplayForm display_;
};

}  // namespace lohmm::ui
