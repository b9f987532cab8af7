#include "views/step/em_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "platform/mirror.h"
#include "platform/platform.h"
#include "views/step/parts.h"
#include "widgets/format.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

using Group = jobs::UpdatedGroup;
using Parameter = jobs::UpdatedParameter;

std::string heading_of(const Group& group) {
  return (group.is_selection ? "Values of " : "Transitions from ") + group.title;
}

Working working_for(const Group& group, const Parameter& row, bool made) {
  const std::string count = format_number(row.count, 2);
  const std::string meaning =
      fmt::format("Under the old probabilities, the runs behind the data {} {} times on average.",
                  group.is_selection ? "draw this value" : "take this transition", count);
  if (row.frozen || group.total == 0) {
    return {row.text,
            {},
            meaning + (row.frozen ? " It is frozen, so it keeps its probability."
                                  : " Its whole group is unused, so it keeps its probability.")};
  }
  Rows terms{
      {"expected count", "pseudocount", "the group's total of both"},
      {"(" + count, "+ " + format_brief(row.added) + ")", "/ " + format_number(group.total, 2)}};
  if (group.share < 1) {
    terms[0].emplace_back("left by the frozen");
    terms[1].push_back("× " + format_brief(group.share));
  }
  terms[0].emplace_back("new");
  terms[1].push_back("= " + (made ? format_probability(row.after) : "?"));
  return {row.text, terms, meaning};
}

/// The bar is the latest probability, and the tick the old one.
void draw_bar(const Parameter& row, bool made, ImU32 color) {
  const ImVec2 start = ImGui::GetCursorScreenPos() + px(4, 8);
  const float track = ImGui::GetContentRegionAvail().x - px(6);
  const auto at = [&](double share) {
    return start + ImVec2(std::ceil(track * static_cast<float>(share)), 0);
  };
  paint::rect(start - px(0, 4), at(1) + px(0, 4), theme().raised, px(2));
  paint::rect(start - px(0, 4), at(made ? row.after : row.before) + px(0, 4), color, px(2));
  paint::rect(at(row.before) - px(0, 7), at(row.before) + px(1, 7), theme().text);
}

void draw_row(const Group& group, const Parameter& row, const std::string& name, bool made) {
  const ImVec2 start = ImGui::GetCursorScreenPos();
  if (ImGui::Selectable("", false, ImGuiSelectableFlags_SpanAllColumns) && row.line > 0) {
    platform::reveal_line(row.line);
  }
  const std::string after = made ? format_probability(row.after) : "?";
  mirror::control(name,
                  fmt::format("{}: count {}, old {}, new {}", row.text, format_number(row.count, 2),
                              format_probability(row.before), after),
                  made ? row.after : row.before);
  if (ImGui::IsItemHovered()) {
    show_working("em.working", working_for(group, row, made));
  }
  ImGui::SetCursorScreenPos(start);
  draw_text(start + px(10, 8), row.text, mono_ink(), {0, 0.5F},
            ImGui::GetContentRegionAvail().x - px(10));
  ImGui::Dummy({});
  ImGui::TableNextColumn();
  label_right(format_number(row.count, row.count < 1e5 ? 2 : 0), mono_ink());
  ImGui::TableNextColumn();
  label_right(format_probability(row.before), {fonts().mono, theme().muted});
  ImGui::TableNextColumn();
  label_right(after, {fonts().mono, made ? theme().text : theme().muted});
  if (ImGui::TableGetColumnIndex() + 1 < ImGui::TableGetColumnCount()) {
    ImGui::TableNextColumn();
    draw_bar(row, made, theme().category(group.is_selection ? 1 : 0));
  }
}

Rows update_rows(const jobs::EmStepResult& update) {
  Rows rows{{"group", "parameter", "expected_count", "pseudocount", "old", "new"}};
  for (const Group& group : update.groups) {
    for (const Parameter& row : group.parameters) {
      rows.push_back({group.title, row.text, fmt::format("{}", row.count),
                      fmt::format("{}", row.added), fmt::format("{}", row.before),
                      fmt::format("{}", row.after)});
    }
  }
  return rows;
}

}  // namespace

void draw_update(const jobs::EmStepResult& update, size_t number, bool made) {
  const Card card("update", {0, remaining_height(px(220))},
                  made ? fmt::format("Update {}", number) : "Before the first update",
                  made ? "point at a row for its arithmetic"
                       : "press Update to turn these counts into probabilities");
  export_menu("em.table", {csv_export(fmt::format("update-{}", number),
                                      [&update] { return update_rows(update); })});
  std::vector<size_t> headings;  // the row of each group's
  size_t rows = 0;
  for (const Group& group : update.groups) {
    headings.push_back(rows);
    rows += 1 + group.parameters.size();
  }
  const bool has_bars = ImGui::GetContentRegionAvail().x > px(600);
  std::vector<Column> columns{{"Transition or value", 6},
                              {"Expected count", 76, true},
                              {"Old", 44, true},
                              {"New", 44, true}};
  if (has_bars) {
    columns.push_back({"", 1});
  }
  if (!begin_table(has_bars ? "counts and bars" : "counts", columns)) {
    return;
  }
  for_visible_rows(rows, [&](size_t index) {
    const auto heading = std::upper_bound(headings.begin(), headings.end(), index) - 1;
    const auto place = static_cast<size_t>(heading - headings.begin());
    const Group& group = update.groups[place];
    ImGui::TableNextRow();
    ImGui::TableNextColumn();
    if (index == *heading) {
      ImGui::TableSetBgColor(ImGuiTableBgTarget_RowBg0, theme().raised);
      label(heading_of(group), {fonts().regular, theme().accent});
      mirror::text(fmt::format("em.group.{}", place), heading_of(group));
    } else {
      const size_t member = index - *heading - 1;
      draw_row(group, group.parameters[member], fmt::format("em.row.{}.{}", place, member), made);
    }
  });
  ImGui::EndTable();
}

}  // namespace lohmm::ui
