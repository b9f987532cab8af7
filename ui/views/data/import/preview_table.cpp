#include "views/data/import/preview_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "platform/mirror.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

constexpr size_t most_columns = 200;

std::string joined(const std::vector<std::string>& words) {
  return fmt::format("{}", fmt::join(words, ", "));
}

bool is_used(const std::string& column, const ImportOptions& options) {
  const auto among = [&](const std::optional<std::vector<std::string>>& names) {
    return names && std::count(names->begin(), names->end(), column) > 0;
  };
  return column == options.id_column || column == options.label_column ||
         column == options.activity_column || column == options.structure_column ||
         column == options.sequence_column || column == options.weight_column ||
         column == options.end_column || among(options.time_columns) ||
         among(options.argument_columns);
}

float width_of(const jobs::PreviewResult& preview, size_t column, const std::string& title) {
  float width = text_width(title, caption_ink());
  for (const jobs::PreviewRow& row : preview.rows) {
    if (column < row.cells.size()) {
      width = std::max(width, text_width(row.cells[column], mono_ink()));
    }
  }
  return std::min(std::ceil(width), px(preview.columns.empty() ? 1200 : 200));
}

void draw_row(const jobs::PreviewRow& row, size_t index, size_t columns) {
  ImGui::TableNextRow();
  ImGui::TableNextColumn();
  label_right(std::to_string(row.line), caption_ink());
  ImGui::TableNextColumn();
  ImGui::TableSetBgColor(ImGuiTableBgTarget_CellBg, mix(theme().surface, theme().accent, 0.08F));
  label(joined(row.atoms), {fonts().mono, theme().accent});
  for (size_t column = 0; column < std::min(row.cells.size(), columns); ++column) {
    if (ImGui::TableNextColumn()) {
      label(row.cells[column], mono_ink());
    }
  }
  mirror::text(fmt::format("import.row.{}", index),
               fmt::format("{} becomes {}", joined(row.cells), joined(row.atoms)));
}

}  // namespace

void draw_preview_rows(const jobs::PreviewResult& preview) {
  std::vector<std::string> titles = preview.columns;
  titles.resize(std::clamp<size_t>(titles.size(), 1, most_columns), "In the file");
  const float atoms_width = std::floor(ImGui::GetContentRegionAvail().x * 0.36F);
  // The atoms come first, so that they stay in view while a wide table scrolls.
  if (!ImGui::BeginTable("rows", static_cast<int>(titles.size()) + 2,
                         ImGuiTableFlags_ScrollX | ImGuiTableFlags_ScrollY |
                             ImGuiTableFlags_BordersInnerH | ImGuiTableFlags_PadOuterX)) {
    return;
  }
  ImGui::TableSetupScrollFreeze(2, 1);
  ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed, px(28));
  ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed, atoms_width);
  for (size_t column = 0; column < titles.size(); ++column) {
    ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed,
                            width_of(preview, column, titles[column]));
  }
  ImGui::TableNextRow(ImGuiTableRowFlags_Headers);
  ImGui::TableNextColumn();
  label_right("Line", caption_ink());
  ImGui::TableNextColumn();
  label("Becomes", caption_ink());
  for (const std::string& title : titles) {
    ImGui::TableNextColumn();
    label(title, {fonts().small, is_used(title, preview.import) ? theme().accent : theme().muted});
  }
  for_visible_rows(preview.rows.size(),
                   [&](size_t index) { draw_row(preview.rows[index], index, titles.size()); });
  ImGui::EndTable();
}

void draw_preview_sequences(const jobs::PreviewResult& preview) {
  if (!begin_table("sequences",
                   {{"Id", 1.2F}, {"Label", 1.2F}, {"Length", 50, true}, {"Atoms", 6}})) {
    return;
  }
  for_visible_rows(preview.sequences.size(), [&](size_t index) {
    const jobs::ListedSequence& sequence = preview.sequences[index];
    ImGui::TableNextRow();
    ImGui::TableNextColumn();
    label(sequence.id.empty() ? format_count(index + 1) : sequence.id);
    ImGui::TableNextColumn();
    label(sequence.label);
    ImGui::TableNextColumn();
    label_right(format_count(sequence.length), mono_ink());
    ImGui::TableNextColumn();
    label(joined(sequence.atoms), {fonts().mono, theme().accent});
    mirror::text(fmt::format("import.sequence.{}", index),
                 fmt::format("{} {}: {}", sequence.id, sequence.label, joined(sequence.atoms)));
  });
  ImGui::EndTable();
}

}  // namespace lohmm::ui
