#include "widgets/fields.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "platform/mirror.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

constexpr float label_height = 18;

/// Draws the label, and makes one item of it and what is drawn while the object lasts.
class Field {
 public:
  Field(const Control& control, float width) : help_(control.help) {
    ImGui::BeginGroup();
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    draw_text(corner, control.label, caption_ink(), {}, width);
    ImGui::SetCursorScreenPos(corner + px(0, label_height));
    ImGui::PushID(control.name);
    ImGui::SetNextItemWidth(width);
  }
  Field(const Field&) = delete;
  Field& operator=(const Field&) = delete;
  ~Field() {
    ImGui::PopID();
    ImGui::EndGroup();
    tooltip(help_);
  }

 private:
  const char* help_;
};

void edit_number(const Control& control, double& value, const char* format, float width) {
  const Field field(control, width);
  const double before = value;
  ImGui::InputDouble("", &value, 0, 0, format, ImGuiInputTextFlags_AutoSelectAll);
  value = std::isfinite(value) ? value : before;
  mirror::control(control.name, fmt::format("{}: {}", control.label, value), value);
}

std::string label_of(const std::string& value, const std::vector<Choice>& choices) {
  const auto found = std::find_if(choices.begin(), choices.end(),
                                  [&](const Choice& choice) { return choice.value == value; });
  return found == choices.end() ? value : found->label;
}

void draw_stroke(ImVec2 centre, std::initializer_list<ImVec2> offsets, ImU32 color) {
  ImDrawList* list = ImGui::GetWindowDrawList();
  for (const ImVec2 offset : offsets) {
    list->PathLineTo(centre + px(offset.x, offset.y));
  }
  list->PathStroke(ImGui::GetColorU32(color), 0, px(15) / 10);
}

/// Draws the closed menu. If it is open, the caller lists it and calls ImGui::EndCombo.
bool begin_menu(const Control& control, const std::string& shown, float width) {
  // ImGui's own preview would take "##" for the end of the text.
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size(width, ImGui::GetFrameHeight());
  const ImVec2 middle = corner + ImVec2(0, std::floor(size.y / 2));
  ImDrawList* list = ImGui::GetWindowDrawList();
  list->AddRectFilled(corner, corner + size, theme().surface, px(6));
  draw_text(middle + px(10, 0), shown, {}, {0, 0.5F}, width - px(32));
  draw_stroke(middle + ImVec2(width - px(14), 0), {{-4, -2}, {0, 2}, {4, -2}}, theme().muted);
  ImGui::Dummy(size);
  mirror::control(control.name, fmt::format("{}: {}", control.label, shown));
  ImGui::SetCursorScreenPos(corner);
  ImGui::PushStyleColor(ImGuiCol_FrameBg, 0);
  ImGui::PushStyleColor(ImGuiCol_FrameBgHovered, ImGui::GetColorU32(ImGuiCol_Text, 0.05F));
  ImGui::SetNextItemWidth(width);
  const bool open =
      ImGui::BeginCombo("", nullptr, ImGuiComboFlags_NoArrowButton | ImGuiComboFlags_HeightLarge);
  ImGui::PopStyleColor(2);
  return open;
}

/// Returns the choice that was clicked, if any.
const Choice* list_choices(const Control& control, const std::vector<Choice>& choices,
                           const std::vector<std::string>& ticked, ImGuiSelectableFlags flags) {
  float width = ImGui::GetContentRegionAvail().x;
  for (const Choice& choice : choices) {
    width = std::max(width, std::min(std::ceil(text_width(choice.label)) + px(24), px(320)));
  }
  const Choice* clicked = nullptr;
  for (const Choice& choice : choices) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    ImGui::PushID(static_cast<int>(&choice - choices.data()));
    if (ImGui::Selectable("", false, flags, {width, 0})) {
      clicked = &choice;
    }
    ImGui::PopID();
    mirror::control(fmt::format("{}.{}", control.name, choice.value), choice.label);
    if (!choice.help.empty()) {
      tooltip(choice.help);
    }
    if (std::find(ticked.begin(), ticked.end(), choice.value) != ticked.end()) {
      draw_stroke(corner + px(6, 8), {{-4, 0}, {-1, 3}, {5, -4}}, theme().accent);
    }
    draw_text(corner + px(20, 0), choice.label, {}, {}, width - px(20));
  }
  return clicked;
}

}  // namespace

bool number_field(const Control& control, size_t& value, size_t least, size_t most, float width) {
  const size_t before = value;
  auto real = static_cast<double>(value);
  edit_number(control, real, "%.0f", width);
  value = static_cast<size_t>(
      std::clamp(std::round(real), static_cast<double>(least), static_cast<double>(most)));
  return value != before;
}

bool number_field(const Control& control, double& value, double least, double most, float width,
                  const char* shown_as) {
  const double before = value;
  edit_number(control, value, *shown_as == 0 ? "%g" : shown_as, width);
  value = std::clamp(value, least, most);
  return value != before;
}

bool text_field(const Control& control, std::string& value, float width) {
  constexpr size_t room_to_type = 1024;
  const Field field(control, width);
  std::string buffer = value + std::string(room_to_type, '\0');
  const bool changed =
      ImGui::InputText("", buffer.data(), buffer.size(), ImGuiInputTextFlags_AutoSelectAll);
  if (changed) {
    value = buffer.substr(0, buffer.find('\0'));
  }
  mirror::control(control.name, fmt::format("{}: {}", control.label, value));
  return changed;
}

bool choice_field(const Control& control, std::string& value, const std::vector<Choice>& choices,
                  float width) {
  const Field field(control, width);
  if (!begin_menu(control, label_of(value, choices), width)) {
    return false;
  }
  const Choice* clicked = list_choices(control, choices, {value}, 0);
  ImGui::EndCombo();
  if (clicked != nullptr) {
    value = clicked->value;
  }
  return clicked != nullptr;
}

bool choices_field(const Control& control, std::vector<std::string>& values,
                   const std::vector<Choice>& choices, float width) {
  const Field field(control, width);
  std::string shown;
  for (const std::string& value : values) {
    shown += (shown.empty() ? "" : ", ") + label_of(value, choices);
  }
  if (!begin_menu(control, values.empty() ? "None" : shown, width)) {
    return false;
  }
  const Choice* clicked =
      list_choices(control, choices, values, ImGuiSelectableFlags_DontClosePopups);
  ImGui::EndCombo();
  if (clicked != nullptr && std::erase(values, clicked->value) == 0) {
    values.push_back(clicked->value);
  }
  return clicked != nullptr;
}

bool begin_drawer(const Control& control, float width) {
  return begin_drawer_at_item(control.name, button(control, Look::plain, true, width));
}

bool begin_drawer_at_item(const char* name, bool pressed) {
  if (pressed) {
    ImGui::OpenPopup(name);
  }
  // It opens towards the middle of the canvas, where there is room.
  const ImVec2 low = ImGui::GetItemRectMin();
  const ImVec2 high = ImGui::GetItemRectMax();
  const bool leftwards = high.x > ImGui::GetIO().DisplaySize.x / 2;
  const bool upwards = high.y > ImGui::GetIO().DisplaySize.y / 2;
  ImGui::SetNextWindowPos({leftwards ? high.x : low.x, upwards ? low.y - px(6) : high.y + px(6)},
                          ImGuiCond_Always, {leftwards ? 1.0F : 0.0F, upwards ? 1.0F : 0.0F});
  ImGui::SetNextWindowSizeConstraints(
      {}, {FLT_MAX, upwards ? low.y - px(12) : ImGui::GetIO().DisplaySize.y - high.y - px(12)});
  ImGui::PushStyleColor(ImGuiCol_Border, mix(theme().border, theme().muted, 0.4F));
  const bool open = ImGui::BeginPopup(name);
  ImGui::PopStyleColor();
  return open;
}

float FieldFlow::next(float width) {
  if (started_) {
    ImGui::SameLine();
    if (ImGui::GetContentRegionAvail().x < width) {
      ImGui::NewLine();
    }
  }
  started_ = true;
  return width;
}

float FieldFlow::next_unlabelled(float width) {
  next(width);
  ImGui::SetCursorPosY(ImGui::GetCursorPosY() + px(label_height));
  return width;
}

}  // namespace lohmm::ui
