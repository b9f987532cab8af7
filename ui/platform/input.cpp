// Keys and touch, from web/input/. GLFW's own key events lose AltGr and take keys from the browser.

#include "platform/input.h"

#include <emscripten/bind.h>
#include <imgui_internal.h>

#include <cmath>
#include <map>
#include <string>

namespace lohmm::ui::platform {
namespace {

/// `name` is the DOM's, in lower case.
ImGuiKey key_named(const std::string& name) {
  static const std::map<std::string, ImGuiKey> keys{
      {"tab", ImGuiKey_Tab},
      {"arrowleft", ImGuiKey_LeftArrow},
      {"arrowright", ImGuiKey_RightArrow},
      {"arrowup", ImGuiKey_UpArrow},
      {"arrowdown", ImGuiKey_DownArrow},
      {"pageup", ImGuiKey_PageUp},
      {"pagedown", ImGuiKey_PageDown},
      {"home", ImGuiKey_Home},
      {"end", ImGuiKey_End},
      {"delete", ImGuiKey_Delete},
      {"backspace", ImGuiKey_Backspace},
      {" ", ImGuiKey_Space},
      {"enter", ImGuiKey_Enter},
      {"escape", ImGuiKey_Escape},
      {"a", ImGuiKey_A},
      {"c", ImGuiKey_C},
      {"x", ImGuiKey_X},
      {"y", ImGuiKey_Y},
      {"z", ImGuiKey_Z},
  };
  const auto found = keys.find(name);
  return found == keys.end() ? ImGuiKey_None : found->second;
}

bool key_changed(const std::string& name, bool down) {
  const ImGuiKey key = key_named(name);
  if (key != ImGuiKey_None) {
    ImGui::GetIO().AddKeyEvent(key, down);
  }
  return key != ImGuiKey_None;
}

void modifiers_changed(bool control, bool shift, bool alt, bool command) {
  ImGuiIO& io = ImGui::GetIO();
  io.AddKeyEvent(ImGuiMod_Ctrl, control);
  io.AddKeyEvent(ImGuiMod_Shift, shift);
  io.AddKeyEvent(ImGuiMod_Alt, alt);
  io.AddKeyEvent(ImGuiMod_Super, command);
}

bool wants_text() {
  return ImGui::GetCurrentContext()->WantTextInputNextFrame == 1;
}

void pointer_is_touch(bool touch) {
  ImGui::GetIO().AddMouseSourceEvent(touch ? ImGuiMouseSource_TouchScreen : ImGuiMouseSource_Mouse);
}

/// The innermost window around `window` that can scroll along the axis, or null.
ImGuiWindow* scrollable(ImGuiWindow* window, size_t axis) {
  while (window != nullptr && (window->ScrollMax[axis] == 0 ||
                               (window->Flags & ImGuiWindowFlags_NoScrollWithMouse) != 0)) {
    window = (window->Flags & ImGuiWindowFlags_ChildWindow) != 0 ? window->ParentWindow : nullptr;
  }
  return window;
}

}  // namespace

void scroll_by_touch() {
  static ImGuiWindow* touched = nullptr;
  static ImGuiWindow* scrolled = nullptr;
  static ImVec2 start;
  const ImGuiContext& context = *ImGui::GetCurrentContext();
  if (context.IO.MouseSource != ImGuiMouseSource_TouchScreen || !ImGui::IsMouseDown(0)) {
    touched = scrolled = nullptr;
    return;
  }
  if (ImGui::IsMouseClicked(0) && context.HoveredWindow != nullptr &&
      context.HoveredWindow->InnerRect.Contains(ImGui::GetMousePos())) {
    touched = context.HoveredWindow;
  }
  const ImVec2 moved = ImGui::GetMouseDragDelta(0, ImGui::GetFontSize() / 2);
  if (touched != nullptr && (moved.x != 0 || moved.y != 0)) {
    scrolled = scrollable(touched, std::abs(moved.x) > std::abs(moved.y) ? 0 : 1);
    start = scrolled != nullptr ? scrolled->Scroll : ImVec2();
    touched = nullptr;
  }
  if (scrolled != nullptr) {
    // The finger no longer presses what it landed on.
    ImGui::ClearActiveID();
    ImGui::SetScrollX(scrolled, start.x - moved.x);
    ImGui::SetScrollY(scrolled, start.y - moved.y);
  }
}

EMSCRIPTEN_BINDINGS(input) {
  emscripten::function("keyChanged", &key_changed);
  emscripten::function("modifiersChanged", &modifiers_changed);
  emscripten::function("wantsText", &wants_text);
  emscripten::function("pointerIsTouch", &pointer_is_touch);
}

}  // namespace lohmm::ui::platform
