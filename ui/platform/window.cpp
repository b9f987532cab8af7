#include "platform/window.h"

#include <GLFW/glfw3.h>
#include <emscripten.h>
#include <emscripten/html5.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>
#include <imgui_internal.h>

#include "platform/input.h"
#include "platform/platform.h"

// Emscripten's GLFW takes Backspace and Tab from the whole page, and the wheel from the browser's
// zoom. The page forwards all input itself, so GLFW must not listen.
// clang-format off
EM_JS(void, silence_glfw, (), {
  const canvas = Module["canvas"];
  const keys = {keydown: GLFW.onKeydown, keypress: GLFW.onKeyPress, keyup: GLFW.onKeyup, blur: GLFW.onBlur};
  for (const type in keys) {
    window.removeEventListener(type, keys[type], true);
  }
  canvas.removeEventListener("wheel", GLFW.onMouseWheel, true);
  canvas.removeEventListener("mousewheel", GLFW.onMouseWheel, true);
})
// clang-format on

namespace lohmm::ui::platform {
namespace {

const char* css_cursor(ImGuiMouseCursor cursor) {
  switch (cursor) {
    case ImGuiMouseCursor_TextInput:
      return "text";
    case ImGuiMouseCursor_Hand:
      return "pointer";
    case ImGuiMouseCursor_ResizeEW:
      return "col-resize";
    default:
      return "default";
  }
}

}  // namespace

void open_window() {
  glfwInit();
  silence_glfw();
  GLFWwindow* window = glfwCreateWindow(1, 1, "lohmm", nullptr, nullptr);
  glfwMakeContextCurrent(window);

  ImGui::CreateContext();
  ImGui_ImplGlfw_InitForOpenGL(window, false);
  ImGui_ImplOpenGL3_Init("#version 300 es");
  // The pointer and the wheel come from web/input/pointer.ts: keep the back end from reading them
  // too.
  ImGui_ImplGlfw_CursorEnterCallback(window, GLFW_TRUE);
  emscripten_set_wheel_callback(EMSCRIPTEN_EVENT_TARGET_DOCUMENT, nullptr, false, nullptr);

  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.ConfigFlags |= ImGuiConfigFlags_NavEnableKeyboard | ImGuiConfigFlags_NoMouseCursorChange;
  io.ConfigMacOSXBehaviors = is_mac();
  io.ConfigInputTextCursorBlink = false;  // Blinking would need frames while idle.
  io.SetClipboardTextFn = [](void*, const char* text) {
    copy(text);
  };
  io.GetClipboardTextFn = [](void*) {
    return "";
  };  // Pasted text arrives as if typed.
}

void begin_frame(ImVec2 size) {
  ImGui_ImplOpenGL3_NewFrame();
  ImGui_ImplGlfw_NewFrame();
  ImGui::GetIO().DisplaySize = size;
  ImGui::GetIO().DisplayFramebufferScale = {1, 1};
  ImGui::NewFrame();
  scroll_by_touch();
}

void end_frame() {
  set_cursor(css_cursor(ImGui::GetMouseCursor()));
  // ImGui spreads a burst of input over several frames, and a held button may scroll.
  if (!ImGui::GetCurrentContext()->InputEventsQueue.empty() || ImGui::IsAnyMouseDown()) {
    request_frame();
  }
  ImGui::Render();
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void upload_fonts() {
  // Without its shaders too, the back end makes everything anew at the next frame.
  ImGui_ImplOpenGL3_DestroyDeviceObjects();
}

}  // namespace lohmm::ui::platform
