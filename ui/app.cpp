#include "app.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "frame/limits_form.h"
#include "platform/mirror.h"
#include "platform/program.h"
#include "widgets/fields.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

constexpr float rail_width = 76;
constexpr float bar_height = 52;  // Level with the editor's header.

void begin_region(const char* id, ImVec2 corner, ImVec2 size, ImVec2 padding, ImU32 fill) {
  ImGui::SetCursorScreenPos(corner);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, padding);
  ImGui::PushStyleVar(ImGuiStyleVar_ChildRounding, 0);
  ImGui::PushStyleColor(ImGuiCol_ChildBg, fill);
  ImGui::BeginChild(id, size, ImGuiChildFlags_AlwaysUseWindowPadding,
                    ImGuiWindowFlags_NavFlattened);
  ImGui::PopStyleColor();
  ImGui::PopStyleVar(2);
}

/// A low button has no room for its label.
bool rail_button(const Control& control, Icon icon, bool active, float height) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size(ImGui::GetContentRegionAvail().x, height);
  const bool labelled = height >= px(42);
  const bool pressed = ImGui::InvisibleButton(control.name, size);
  const bool focused = ImGui::IsItemFocused() && ImGui::GetIO().NavVisible;
  if (active || focused || ImGui::IsItemHovered()) {
    const ImU32 fill = active ? ImGui::GetColorU32(ImGuiCol_Header) : theme().raised;
    ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + size, fill, px(8));
  }
  const ImU32 color = active ? theme().accent : theme().muted;
  const ImVec2 centre = corner + size / 2;
  draw_icon(icon, labelled ? centre - px(0, 8) : centre, color);
  if (labelled) {
    draw_text(centre + px(0, 5), control.label, {fonts().small, color}, {0.5F, 0});
  }
  annotate(control);
  return pressed;
}

std::string data_status(const Session& session) {
  const DataFiles& data = session.data();
  if (!session.reading.empty()) {
    return fmt::format("Reading {}…", session.reading);
  }
  const ModelKind kind = kind_of(session.editor_model().name);
  const std::string sequences =
      fmt::format("{}  ·  {}", data.title(), counted(data.summary.sequences, "sequence"));
  if (kind == ModelKind::lohmm) {
    return data.names.empty() ? "No data is open" : sequences;
  }
  const size_t files = platform::program().files.size();
  return fmt::format("{}{}{}", kind == ModelKind::prism ? "A PRISM program" : "An LPAD",
                     files == 0 ? "" : " with " + counted(files, "file"),
                     kind == ModelKind::prism || data.names.empty() ? "" : "  ·  " + sequences);
}

}  // namespace

App::App() {
#define LOHMM_ADD_VIEW(id) views_.push_back({make_##id##_view(session_), #id, "view." #id});
  LOHMM_VIEWS(LOHMM_ADD_VIEW)
#undef LOHMM_ADD_VIEW
  session_.set_limits({});
}

void App::prepare(float pixel_ratio) const {
  const float text_size = display_.text_size();
  platform::set_style("--text-size", fmt::format("{}", text_size));
  apply_theme(display_.dark(), pixel_ratio * text_size);
}

std::vector<const App::ListedView*> App::offered_views() const {
  const ModelKind kind = kind_of(session_.editor_model().name);
  std::vector<const ListedView*> offered;
  for (const ListedView& view : views_) {
    if (std::find(view.kinds.begin(), view.kinds.end(), kind) != view.kinds.end()) {
      offered.push_back(&view);
    }
  }
  return offered;
}

const App::ListedView& App::shown_view() const {
  const std::vector<const ListedView*> offered = offered_views();
  for (const ListedView* view : offered) {
    if (view->id == session_.view) {
      return *view;
    }
  }
  return **std::find_if(offered.begin(), offered.end(),
                        [](const ListedView* view) { return view->kinds.size() == 1; });
}

void App::draw() {
  const ImVec2 size = ImGui::GetIO().DisplaySize;
  const ImVec2 inner = px(rail_width, bar_height);
  for (const ListedView& view : views_) {
    view.panel->keep_up();
  }
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(size);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
  // The regions leave gaps of one pixel, through which this window shows as their borders.
  ImGui::PushStyleColor(ImGuiCol_WindowBg, theme().border);
  ImGui::Begin("app", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus);
  ImGui::PopStyleColor();
  ImGui::PopStyleVar();

  begin_region("rail", {0, 0}, {inner.x - px(1), size.y}, px(7, 8), theme().surface);
  draw_rail();
  ImGui::EndChild();
  begin_region("bar", {inner.x, 0}, {0, inner.y - px(1)}, px(16, 10), theme().surface);
  draw_top_bar();
  ImGui::EndChild();
  const ListedView& view = shown_view();
  begin_region(view.name, inner, {}, px(16, 14), theme().background);
  view.panel->draw();
  ImGui::EndChild();
  ImGui::End();
  mirror::publish();
}

void App::draw_rail() {
  const ImVec2 logo = px(rail_width / 2, bar_height / 2);
  ImGui::GetWindowDrawList()->AddRectFilled(logo - px(16, 16), logo + px(16, 16), theme().accent,
                                            px(8));
  draw_icon(Icon::logo, logo, theme().on_accent);
  ImGui::SetCursorPosY(px(bar_height));
  const std::vector<const ListedView*> offered = offered_views();
  const auto buttons = static_cast<float>(offered.size() + 2);
  const float gap = px(2);
  const float height = std::clamp(std::floor(remaining_height(0) / buttons) - gap, px(24), px(52));
  const auto place = [&, top = ImGui::GetCursorPosY()](float row) {
    ImGui::SetCursorPosY(top + row * (height + gap));
  };
  const float last_row = std::max(buttons, remaining_height(0) / (height + gap)) - 1;
  float row = 0;
  for (const ListedView* view : offered) {
    place(row++);
    if (rail_button({view->name, view->label, view->help}, view->icon, view == &shown_view(),
                    height)) {
      session_.view = view->id;
    }
  }
  place(last_row - 1);
  const Control limits{"limits", "Limits", "How large files, terms and models may be"};
  if (begin_drawer_at_item(limits.name, rail_button(limits, Icon::sliders, false, height))) {
    draw_limits_form(session_);
    ImGui::EndPopup();
  }
  place(last_row);
  const Control display{"display", "Display", "The theme, and a text size for projectors"};
  if (begin_drawer_at_item(display.name, rail_button(display, Icon::contrast, false, height))) {
    display_.draw();
    ImGui::EndPopup();
  }
}

void App::draw_top_bar() {
  const Control open{"open", "Open files…",
                     "Open a model, sequence files, or both. You can also drop them on the page. "
                     "They never leave this browser."};
  const Control folder{"open-folder", "Folder…",
                       "Open all the data in a folder and its subfolders"};
  const float buttons =
      WorkspaceMenu::width() + px(16) + button_width(folder.label) + button_width(open.label);
  const Ink brand{fonts().title};
  const ImVec2 start = ImGui::GetCursorScreenPos() + px(0, 15);
  const float brand_width = text_width("lohmm", brand) + px(16);
  const std::string status = data_status(session_);
  draw_text(start, "lohmm", brand, {0, 0.5F});
  draw_text(start + ImVec2(brand_width, px(1)), status, muted_ink(), {0, 0.5F},
            ImGui::GetContentRegionAvail().x - brand_width - buttons - px(12));
  mirror::text("data.status", status);
  const ModelFile& model = session_.editor_model();
  mirror::text("model.name", model.revision > 0 ? model.name : "");
  ImGui::Dummy({});
  same_line_right(buttons);
  workspace_menu_.draw(session_);
  ImGui::SameLine();
  if (button(open)) {
    platform::choose_files();
  }
  ImGui::SameLine();
  if (button(folder)) {
    platform::choose_folder();
  }
}

}  // namespace lohmm::ui
