// The seam to the browser, in both directions. web/core/ui.ts declares the same functions.

#include <emscripten/bind.h>
#include <emscripten/val.h>
#include <imgui.h>

#include <array>
#include <memory>
#include <utility>

#include "app.h"
#include "platform/host.h"
#include "platform/job.h"
#include "platform/platform.h"
#include "platform/window.h"

namespace lohmm::ui::platform {
namespace {

using emscripten::val;

std::unique_ptr<App> app;
bool frame_requested = false;

void start(val new_host) {
  host() = std::move(new_host);
  open_window();
  app = std::make_unique<App>();
}

bool draw_frame(float width, float height, float pixel_ratio) {
  app->prepare(pixel_ratio);
  begin_frame({width, height});
  app->draw();
  end_frame();
  return std::exchange(frame_requested, false);
}

void pointer_moved(float x, float y) {
  ImGui::GetIO().AddMousePosEvent(x, y);
}

void pointer_left() {
  pointer_moved(-FLT_MAX, -FLT_MAX);
}

void pointer_button(int button, bool down) {
  ImGui::GetIO().AddMouseButtonEvent(button, down);
}

void wheel(float lines_x, float lines_y) {
  ImGui::GetIO().AddMouseWheelEvent(lines_x, lines_y);
}

void focus_changed(bool focused) {
  ImGui::GetIO().AddFocusEvent(focused);
}

void typed(const std::string& text) {
  ImGui::GetIO().AddInputCharactersUTF8(text.c_str());
}

void model_renamed(const std::string& name) {
  app->session().rename_editor_model(name);
}

void model_checked(const std::string& name, const std::string& check_json) {
  app->session().set_editor_model(name, jobs::from_json<jobs::CheckResult>(check_json));
}

void reading(const std::string& name) {
  app->session().reading = name;
}

void data_opened(const std::string& names_json, const std::string& import_json,
                 const std::string& describe_json) {
  app->session().set_data(jobs::from_json<std::vector<std::string>>(names_json),
                          jobs::from_json<ImportOptions>(import_json),
                          jobs::from_json<jobs::DescribeResult>(describe_json));
}

void files_staged(const std::string& names_json, const std::string& model) {
  app->session().stage(jobs::from_json<std::vector<std::string>>(names_json), {}, model);
}

void side_file_opened(const std::string& role, const std::string& name) {
  Session& session = app->session();
  session.set_side_file(role == "test" ? session.test_file : session.classifier_file, name);
}

}  // namespace

val& host() {
  static val object = val::undefined();
  return object;
}

Session& session() {
  return app->session();
}

EMSCRIPTEN_BINDINGS(ui) {
  emscripten::function("start", &start);
  emscripten::function("drawFrame", &draw_frame);
  emscripten::function("pointerMoved", &pointer_moved);
  emscripten::function("pointerLeft", &pointer_left);
  emscripten::function("pointerButton", &pointer_button);
  emscripten::function("wheel", &wheel);
  emscripten::function("focusChanged", &focus_changed);
  emscripten::function("typed", &typed);
  emscripten::function("jobProgressed", &Call::deliver_progress);
  emscripten::function("jobReplied", &Call::deliver_reply);
  emscripten::function("modelRenamed", &model_renamed);
  emscripten::function("modelChecked", &model_checked);
  emscripten::function("reading", &reading);
  emscripten::function("dataOpened", &data_opened);
  emscripten::function("filesStaged", &files_staged);
  emscripten::function("sideFileOpened", &side_file_opened);
}

void start_job(int id, Lane lane, const std::string& name, const std::string& request) {
  constexpr std::array lanes{"quick", "long", "staged", "pool"};
  host().call<void>("startJob", id, val(lanes.at(static_cast<size_t>(lane))), name, request);
}

void cancel_job(int id) {
  host().call<void>("cancelJob", id);
}

void put_file(const std::string& name, const std::string& text) {
  host().call<void>("putFile", name, text);
}

void choose_files() {
  host().call<void>("chooseFiles");
}

void choose_test_file() {
  host().call<void>("chooseTestFile");
}

void choose_folder() {
  host().call<void>("chooseFolder");
}

void adopt_staged_files(const std::string& import_json, const std::string& describe_json) {
  host().call<void>("adoptStagedFiles", import_json, describe_json);
}

void drop_staged_files() {
  host().call<void>("dropStagedFiles");
}

void set_limits(const std::string& limits_json) {
  host().call<void>("setLimits", limits_json);
}

void download(const std::string& name, const std::string& text) {
  host().call<void>("download", name, text);
}

void set_model(const std::string& name, const std::string& text) {
  host().call<void>("setModel", name, text);
}

void reveal_line(size_t line) {
  host().call<void>("revealLine", line);
}

bool prefers_dark() {
  return host().call<bool>("prefersDark");
}

bool is_mac() {
  return host().call<bool>("isMac");
}

std::string font_file(const std::string& name) {
  return host().call<std::string>("font", name);
}

void set_style(const std::string& property, const std::string& value) {
  host().call<void>("setStyle", property, value);
}

void set_cursor(const std::string& cursor) {
  host().call<void>("setCursor", cursor);
}

void copy(const std::string& text) {
  host().call<void>("copy", text);
}

void publish(const std::string& mirror_json) {
  host().call<void>("publish", mirror_json);
}

void request_frame() {
  frame_requested = true;
}

}  // namespace lohmm::ui::platform
