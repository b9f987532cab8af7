#include "platform/mirror.h"

#include <imgui_internal.h>

#include <string>
#include <vector>

#include "jobs/frame/json.h"
#include "logic/fields.h"
#include "platform/platform.h"

namespace lohmm::ui::mirror {
namespace {

struct Entry {
  std::string name;
  std::string text;
  std::optional<double> value;
  std::vector<double> box;  ///< Left, top, width and height of what is visible.
  bool enabled = true;
  LOHMM_FIELDS(name, text, value, box, enabled)
};

std::vector<Entry> entries;
std::string published;

}  // namespace

void control(std::string_view name, std::string_view label, std::optional<double> value) {
  if (!ImGui::IsItemVisible()) {
    return;
  }
  ImRect box(ImGui::GetItemRectMin(), ImGui::GetItemRectMax());
  box.ClipWithFull(ImGui::GetCurrentWindow()->ClipRect);
  if (ImGui::IsItemFocused() && ImGui::GetIO().NavVisible) {
    text("focus.status", label);
  }
  text(name, label, value);
  entries.back().box = {box.Min.x, box.Min.y, box.GetWidth(), box.GetHeight()};
  entries.back().enabled = (ImGui::GetItemFlags() & ImGuiItemFlags_Disabled) == 0;
}

void text(std::string_view name, std::string_view words, std::optional<double> value) {
  entries.push_back({std::string(name), std::string(words), value});
}

void publish() {
  std::string json = jobs::to_json(entries);
  entries.clear();
  if (json != published) {
    published = std::move(json);
    platform::publish(published);
  }
}

}  // namespace lohmm::ui::mirror
