#include "frame/workspace_menu.h"

#include <array>
#include <utility>

#include "platform/keep.h"
#include "widgets/fields.h"

namespace lohmm::ui {
namespace {

constexpr Control share{"workspace.share", "Share",
                        "Copy a link that holds the model, the settings and small data. Nothing "
                        "is sent to a server."};
constexpr Control menu{"workspace.menu", "Work…",
                       "Save or open a workspace file, or go back to earlier work"};

void draw_actions() {
  constexpr std::array<std::pair<Control, void (*)()>, 5> actions{{
      {{"workspace.save", "Save a workspace file",
        "Download the models, the data and all settings as one file"},
       platform::save_workspace},
      {{"workspace.open", "Open a workspace file…", "You can also drop it on the page"},
       platform::choose_files},
      {{"workspace.earlier", "Earlier work…",
        "What this browser has kept from other tabs, other days, and before a link or a lesson"},
       platform::show_earlier_work},
      {{"workspace.reset", "Start afresh",
        "Open the first example with the default settings. This can be undone."},
       platform::start_afresh},
      {{"about", "About lohmm…", "The version, the papers and the licences"}, platform::show_about},
  }};
  for (const auto& [control, act] : actions) {
    if (button(control, Look::plain, true, px(200))) {
      act();
      ImGui::CloseCurrentPopup();
    }
  }
}

}  // namespace

float WorkspaceMenu::width() {
  return button_width(share.label) + ImGui::GetStyle().ItemSpacing.x + button_width(menu.label);
}

void WorkspaceMenu::draw(Session& /*session*/) {
  // Any frame may change a setting, and this menu is in all of them.
  platform::work_may_have_changed();
  if (button(share)) {
    platform::share_link();
  }
  ImGui::SameLine();
  if (begin_drawer(menu)) {
    draw_actions();
    ImGui::EndPopup();
  }
}

}  // namespace lohmm::ui
