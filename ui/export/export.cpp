#include "export/export.h"

#include <algorithm>
#include <utility>

#include "jobs/frame/csv_text.h"
#include "platform/display.h"
#include "platform/mirror.h"
#include "platform/platform.h"
#include "widgets/controls.h"
#include "widgets/fields.h"
#include "widgets/icons.h"

namespace lohmm::ui {
namespace {

std::string file_stem(std::string name) {
  std::replace(name.begin(), name.end(), '.', '-');
  return name;
}

/// A negative number is no formula, and must stay a number.
std::string cell_of(const std::string& text) {
  const bool numeric = text.find_first_not_of("0123456789.e+-") == std::string::npos;
  return numeric ? text : jobs::csv_cell(text);
}

/// Draws the button over the card's padding, and leaves the layout as it was.
bool corner_button(const Control& control) {
  ImGuiWindow* window = ImGui::GetCurrentWindow();
  const ImVec2 corner(window->InnerRect.Max.x - px(34), window->Pos.y + px(7));
  const ImRect box(corner, corner + px(26, 26));
  const ImGuiID id = window->GetID(control.name);
  if (!ImGui::ItemAdd(box, id)) {
    return false;
  }
  bool hovered = false;
  const bool pressed = ImGui::ButtonBehavior(box, id, &hovered, nullptr);
  window->DrawList->AddRectFilled(box.Min, box.Max, hovered ? theme().raised : theme().surface,
                                  px(6));
  ImGui::RenderNavHighlight(box, id);
  draw_icon(Icon::download, box.GetCenter(), theme().muted);
  annotate(control);
  return pressed;
}

}  // namespace

void download_csv(const std::string& stem, const Rows& rows) {
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    for (size_t column = 0; column < row.size(); ++column) {
      text += (column > 0 ? "," : "") + cell_of(row[column]);
    }
    text += '\n';
  }
  platform::download(file_stem(stem) + ".csv", text);
}

Export csv_export(std::string stem, std::function<Rows()> rows) {
  return {"csv", "CSV table", [stem = std::move(stem), rows = std::move(rows)] {
            download_csv(stem, rows());
          }};
}

float export_button_width() {
  return px(28);
}

void export_menu(const std::string& name, const std::vector<Export>& exports) {
  const std::string menu = name + ".export";
  if (!begin_drawer_at_item(menu.c_str(),
                            corner_button({menu.c_str(), "Export", "Save this as a file"}))) {
    return;
  }
  for (const Export& entry : exports) {
    if (ImGui::Selectable(entry.label.c_str())) {
      entry.save();
    }
    mirror::control(menu + "." + entry.extension, entry.label);
  }
  ImGui::EndPopup();
}

Chart::Chart(std::string name, std::vector<Export> others) : name_(std::move(name)) {
  const ImGuiWindow* window = ImGui::GetCurrentWindow();
  const ImRect area({window->InnerRect.Min.x, ImGui::GetCursorScreenPos().y - px(6)},
                    window->InnerRect.Max);
  const auto record = [this, area](bool as_png) {
    return [this, area, as_png] {
      as_png_ = as_png;
      picture_.emplace(area);
    };
  };
  others.insert(others.begin(),
                {{"svg", "SVG picture", record(false)}, {"png", "PNG picture", record(true)}});
  export_menu(name_, others);
  Svg::recording = picture_ ? &*picture_ : nullptr;
}

Chart::~Chart() {
  Svg::recording = nullptr;
  if (picture_ && as_png_) {
    platform::download_png(file_stem(name_) + ".png", picture_->finish());
  } else if (picture_) {
    platform::download(file_stem(name_) + ".svg", picture_->finish());
  }
}

}  // namespace lohmm::ui
