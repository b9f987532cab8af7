#include "widgets/layout.h"

#include <fmt/core.h>
#include <imgui_internal.h>

#include <algorithm>
#include <cmath>

#include "platform/mirror.h"
#include "widgets/format.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

void begin_box(const char* id, ImVec2 size, ImU32 fill, ImU32 border) {
  ImGui::PushStyleColor(ImGuiCol_ChildBg, fill);
  ImGui::PushStyleColor(ImGuiCol_Border, border);
  ImGui::BeginChild(id, size,
                    ImGuiChildFlags_Border | (size.y == 0 ? ImGuiChildFlags_AutoResizeY : 0),
                    ImGuiWindowFlags_NavFlattened);
  ImGui::PopStyleColor(2);
}

void draw_column_title(const Column& column, int index) {
  const ImGuiTableColumn& state = ImGui::GetCurrentTable()->Columns[index];
  std::string title = column.title;
  if (state.SortOrder >= 0) {
    title += state.SortDirection == ImGuiSortDirection_Ascending ? " ↑" : " ↓";
  }
  const ImVec2 start = ImGui::GetCursorScreenPos();
  if ((ImGui::GetCurrentTable()->Flags & ImGuiTableFlags_Sortable) != 0) {
    ImGui::PushID(index);
    if (ImGui::Selectable("##sort")) {
      ImGui::TableSetColumnSortDirection(
          index, ImGui::TableGetColumnNextSortDirection(&ImGui::GetCurrentTable()->Columns[index]),
          false);
    }
    ImGui::PopID();
    tooltip("Sort by this column");
    ImGui::SetCursorScreenPos(start);
  }
  // A header is short, and may use its cell's padding rather than be cut.
  const float right = column.numeric ? ImGui::GetContentRegionAvail().x : 0;
  ImGui::PushClipRect(ImGui::GetCurrentTable()->InnerClipRect.Min,
                      ImGui::GetCurrentTable()->InnerClipRect.Max, false);
  draw_text(start + ImVec2(right, px(1)), title, caption_ink(), {column.numeric ? 1.0F : 0.0F, 0});
  ImGui::PopClipRect();
  ImGui::Dummy(px(0, 16));
}

}  // namespace

Card::Card(const char* id, ImVec2 size, std::string_view title, std::string_view remark) {
  begin_box(id, size, theme().surface, theme().border);
  if (!title.empty()) {
    label(title, bold_ink());
  }
  if (!remark.empty()) {
    ImGui::SameLine();
    // The corner is kept for an export button.
    const ImVec2 size(ImGui::GetContentRegionAvail().x - px(24), ImGui::GetTextLineHeight());
    const ImVec2 start = ImGui::GetCursorScreenPos() + ImVec2(0, size.y / 2);
    const bool whole = draw_text(start, remark, caption_ink(), {0, 0.5F}, size.x);
    ImGui::Dummy({std::min(text_width(remark, caption_ink()), size.x), size.y});
    if (!whole) {
      tooltip(remark);
    }
  }
}

Card::~Card() {
  ImGui::EndChild();
}

float column_width(size_t count) {
  const float gaps = ImGui::GetStyle().ItemSpacing.x * static_cast<float>(count - 1);
  return std::floor((ImGui::GetContentRegionAvail().x - gaps) / static_cast<float>(count));
}

float remaining_height(float least, float reserved) {
  return std::max(least, ImGui::GetContentRegionAvail().y - reserved);
}

void same_line_if_fits(float width) {
  ImGui::SameLine(0, px(18));
  if (ImGui::GetContentRegionAvail().x < width) {
    ImGui::NewLine();
  }
}

void same_line_right(float width) {
  ImGui::SameLine();
  const float slack = ImGui::GetContentRegionAvail().x - width;
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::max(slack, 0.0F));
}

Figure number_figure(const char* name, const char* label, const char* help,
                     std::optional<double> value, int decimals) {
  return {name, label, help, value ? format_number(*value, decimals) : "–", value};
}

void figures(const std::vector<Figure>& row) {
  const Card card(row.front().name, {0, px(66)});
  const float width = column_width(row.size());
  for (const Figure& figure : row) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    Ink ink{fonts().title, figure.value ? theme().text : theme().muted};
    if (text_width(figure.text, ink) > width) {
      ink.font = fonts().bold;
    }
    draw_text(corner, figure.label, caption_ink(), {}, width);
    draw_text(corner + px(0, 30), figure.text, ink, {0, 0.5F}, width);
    ImGui::Dummy({width, px(40)});
    tooltip(figure.help);
    mirror::text(figure.name, fmt::format("{}: {}", figure.label, figure.text), figure.value);
    ImGui::SameLine();
  }
}

void callout(const char* name, Severity severity, std::string_view title, std::string_view text) {
  const ImU32 color = severity == Severity::error ? theme().error : theme().warning;
  begin_box(name, {}, mix(theme().surface, color, 0.06F), mix(theme().surface, color, 0.4F));
  paragraph(title, {fonts().bold, color});
  paragraph(text, mono_ink());
  ImGui::EndChild();
  mirror::text(name, fmt::format("{}. {}", title, text));
}

void callout_for_remarks(const char* name, const std::vector<Diagnostic>& remarks) {
  constexpr size_t most_shown = 3;
  if (remarks.empty()) {
    return;
  }
  std::string text;
  for (size_t index = 0; index < std::min(remarks.size(), most_shown); ++index) {
    // Several excerpts would crowd out the view itself, and a note needs none.
    Diagnostic brief = remarks[index];
    if (remarks.size() > 1 || brief.severity == Severity::note) {
      brief.excerpt.clear();
    }
    text += (index > 0 ? "\n" : "") + render(brief);
  }
  if (remarks.size() > most_shown) {
    text += fmt::format("\n… and {} more", remarks.size() - most_shown);
  }
  callout(name, Severity::warning, "Please note", text);
}

void empty_state(const char* name, std::string_view title, std::string_view advice,
                 float action_width) {
  const ImVec2 room = ImGui::GetContentRegionAvail();
  const ImVec2 start = ImGui::GetCursorPos();
  const float wrap = std::min(room.x, px(420));
  const ImVec2 size =
      ImGui::CalcTextSize(advice.data(), advice.data() + advice.size(), false, wrap);
  const float height = size.y + px(action_width > 0 ? 64 : 24);
  const auto centre = [&](float width) {
    ImGui::SetCursorPosX(start.x + std::floor(std::max(room.x - width, 0.0F) / 2));
  };
  ImGui::SetCursorPosY(start.y + std::floor(std::max(room.y - height, 0.0F) / 2));
  centre(text_width(title, bold_ink()));
  label(title, bold_ink());
  centre(size.x);
  ImGui::PushTextWrapPos(ImGui::GetCursorPosX() + wrap);
  paragraph(advice, muted_ink());
  ImGui::PopTextWrapPos();
  mirror::text(name, fmt::format("{}. {}", title, advice));
  if (action_width > 0) {
    centre(action_width);
  }
}

void for_visible_rows(size_t count, const std::function<void(size_t)>& draw_row) {
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(count));
  while (clipper.Step()) {
    for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
      ImGui::PushID(row);
      draw_row(static_cast<size_t>(row));
      ImGui::PopID();
    }
  }
}

bool begin_table(const char* id, const std::vector<Column>& columns, ImGuiTableFlags flags) {
  flags |= ImGuiTableFlags_ScrollY | ImGuiTableFlags_BordersInnerH | ImGuiTableFlags_PadOuterX;
  if (!ImGui::BeginTable(id, static_cast<int>(columns.size()), flags)) {
    return false;
  }
  ImGui::TableSetupScrollFreeze(0, 1);
  for (const Column& column : columns) {
    if (column.numeric) {
      ImGui::TableSetupColumn(column.title, ImGuiTableColumnFlags_WidthFixed, px(column.width));
    } else {
      ImGui::TableSetupColumn(column.title, ImGuiTableColumnFlags_WidthStretch, column.width);
    }
  }
  ImGui::TableNextRow(ImGuiTableRowFlags_Headers);
  for (size_t index = 0; index < columns.size(); ++index) {
    ImGui::TableNextColumn();
    draw_column_title(columns[index], static_cast<int>(index));
  }
  return true;
}

}  // namespace lohmm::ui
