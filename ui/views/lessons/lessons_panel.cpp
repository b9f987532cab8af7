#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "jobs/frame/json.h"
#include "logic/fields.h"
#include "platform/lessons.h"
#include "platform/mirror.h"
#include "platform/platform.h"
#include "views/views.h"
#include "widgets/controls.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

struct Entry {
  std::string id;
  std::string title;
  std::string summary;
  std::string obstacle;  ///< Why it cannot be opened; empty if it can.
  bool real = false;
  bool solved = false;
  bool open = false;
  bool opening = false;
  LOHMM_FIELDS(id, title, summary, obstacle, real, solved, open, opening)
};

struct Gallery {
  std::vector<Entry> lessons;
  std::string error;
  LOHMM_FIELDS(lessons, error)
};

constexpr float card_padding = 14;
constexpr float summary_top = 48;
constexpr float footer_height = 34;

const std::string& blurb(const Entry& entry) {
  return entry.obstacle.empty() ? entry.summary : entry.obstacle;
}

float card_height(const Entry& entry, float width) {
  const float wrap = width - px(2 * card_padding);
  return px(summary_top + footer_height) +
         ImGui::CalcTextSize(blurb(entry).c_str(), nullptr, false, wrap).y;
}

void draw_lesson_badge(ImVec2 centre, size_t index, bool solved) {
  ImDrawList* list = ImGui::GetWindowDrawList();
  if (!solved) {
    list->AddCircleFilled(centre, px(13), mix(theme().surface, theme().accent, 0.15F));
    draw_text(centre, std::to_string(index + 1), {fonts().bold, theme().accent}, {0.5F, 0.5F});
    return;
  }
  list->AddCircleFilled(centre, px(13), theme().success);
  list->PathLineTo(centre + px(-6, 0));
  list->PathLineTo(centre + px(-2, 4));
  list->PathLineTo(centre + px(6, -5));
  list->PathStroke(theme().surface, 0, px(2));
}

void draw_footer(const Entry& entry, bool is_next, ImVec2 left, float width) {
  const char* state = entry.opening  ? "Opening…"
                      : entry.open   ? "Open now"
                      : entry.solved ? "Solved"
                      : is_next      ? "Start here →"
                                     : "Start →";
  const Ink ink{fonts().bold, entry.solved && !entry.open ? theme().success : theme().accent};
  draw_text(left, entry.real ? "Real data" : "Sampled data", caption_ink(), {0, 0.5F},
            width - text_width(state, ink) - px(8));
  if (entry.obstacle.empty()) {
    draw_text(left + ImVec2(width, 0), state, ink, {1, 0.5F});
  }
}

void draw_card(const Entry& entry, size_t index, bool is_next, ImVec2 size) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const std::string name = "lesson." + entry.id;
  if (ImGui::InvisibleButton(name.c_str(), size)) {
    platform::open_lesson(entry.id);
  }
  const bool hovered = ImGui::IsItemHovered();
  const bool lit = hovered || (ImGui::IsItemFocused() && ImGui::GetIO().NavVisible);
  if (hovered) {
    ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  }
  mirror::control(
      name, fmt::format("{}{}. {}", entry.title, entry.solved ? " (solved)" : "", blurb(entry)),
      entry.solved ? 1 : 0);
  tooltip(entry.title + ". Opens its model and data in place of yours. This can be undone.");

  ImDrawList* list = ImGui::GetWindowDrawList();
  const bool marked = lit || entry.open || is_next;
  list->AddRectFilled(corner, corner + size, mix(theme().surface, theme().accent, lit ? 0.06F : 0),
                      px(10));
  list->AddRect(corner, corner + size, marked ? theme().accent : theme().border, px(10), 0, px(1));
  const float inner = size.x - px(2 * card_padding);
  draw_lesson_badge(corner + px(card_padding + 13, 26), index, entry.solved);
  draw_text(corner + px(card_padding + 36, 26), entry.title, bold_ink(), {0, 0.5F}, inner - px(36));
  list->AddText(fonts().regular, ImGui::GetFontSize(), corner + px(card_padding, summary_top),
                entry.obstacle.empty() ? theme().muted : theme().warning, blurb(entry).c_str(),
                nullptr, inner);
  draw_footer(entry, is_next, corner + ImVec2(px(card_padding), size.y - px(19)), inner);
}

void draw_cards(const std::vector<Entry>& lessons) {
  const float fitting = std::floor(ImGui::GetContentRegionAvail().x / px(235));
  const auto columns = static_cast<size_t>(std::clamp(fitting, 1.0F, 4.0F));
  ImVec2 size(column_width(columns), 0);
  for (const Entry& entry : lessons) {
    size.y = std::max(size.y, card_height(entry, size.x));
  }
  const auto next = std::find_if(lessons.begin(), lessons.end(), [](const Entry& entry) {
    return !entry.solved && entry.obstacle.empty();
  });
  for (size_t index = 0; index < lessons.size(); ++index) {
    if (index % columns > 0) {
      ImGui::SameLine();
    }
    draw_card(lessons[index], index, index == static_cast<size_t>(next - lessons.begin()), size);
  }
}

void draw_heading(const std::vector<Entry>& lessons) {
  const Control open{"lessons.open", "Open a lesson file…",
                     "Open a .lesson file, such as one from your teacher. You can also drop it on "
                     "the page."};
  const auto solved = std::count_if(lessons.begin(), lessons.end(),
                                    [](const Entry& entry) { return entry.solved; });
  const std::string progress = fmt::format("{} of {} solved", solved, lessons.size());
  ImGui::AlignTextToFramePadding();
  label("Lessons", {fonts().title});
  ImGui::SameLine(0, px(12));
  label(progress, muted_ink());
  mirror::text("lessons.status", progress);
  same_line_right(button_width(open.label));
  if (button(open)) {
    platform::choose_files();
  }
  paragraph(
      "Each lesson opens a model and data, and sets an exercise that the page checks. If you know "
      "ordinary HMMs, the first three take you to logical ones in about ten minutes.",
      muted_ink());
  ImGui::Spacing();
}

class LessonsPanel final : public Panel {
 public:
  void draw() override {
    if (std::string json = platform::lesson_gallery(); json != json_) {
      json_ = std::move(json);
      gallery_ = jobs::from_json<Gallery>(json_);
    }
    if (gallery_.lessons.empty() && gallery_.error.empty()) {
      empty_state("lessons.loading", "Loading the lessons…", "They will be here in a moment.");
      return;
    }
    draw_heading(gallery_.lessons);
    if (!gallery_.error.empty()) {
      callout("lessons.error", Severity::error, "The lessons could not be loaded", gallery_.error);
    }
    draw_cards(gallery_.lessons);
  }

 private:
  std::string json_;
  Gallery gallery_;
};

}  // namespace

View make_lessons_view(Session& /*session*/) {
  return {"Lessons",
          "Examples to learn from, each with an exercise",
          Icon::book,
          std::make_unique<LessonsPanel>(),
          {ModelKind::lohmm, ModelKind::prism, ModelKind::lpad}};
}

}  // namespace lohmm::ui
