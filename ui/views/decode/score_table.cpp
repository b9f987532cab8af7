#include "views/decode/score_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "platform/mirror.h"
#include "views/common.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

enum Field : uint8_t { id_field, label_field, length_field, loglik_field, per_atom_field };

bool precedes(const jobs::SequenceScore& a, const jobs::SequenceScore& b, int field) {
  switch (field) {
    case label_field:
      return a.label < b.label;
    case length_field:
      return a.length < b.length;
    case loglik_field:
      return a.loglik < b.loglik;
    case per_atom_field:
      return per_atom(a.loglik, a.length) < per_atom(b.loglik, b.length);
    default:
      return false;  // The order of the file.
  }
}

std::vector<size_t> sorted(const std::vector<jobs::SequenceScore>& scores, int field,
                           bool descending) {
  std::vector<size_t> order(scores.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t a, size_t b) { return precedes(scores[a], scores[b], field); });
  if (descending) {
    std::reverse(order.begin(), order.end());
  }
  return order;
}

/// Returns whether the row was clicked.
bool draw_row(const jobs::SequenceScore& score, size_t index, bool labelled, bool chosen) {
  const std::string name = score.id.empty() ? format_count(index + 1) : score.id;
  ImGui::TableNextRow();
  ImGui::TableNextColumn();
  const ImVec2 start = ImGui::GetCursorScreenPos();
  const bool clicked = ImGui::Selectable("", chosen, ImGuiSelectableFlags_SpanAllColumns);
  mirror::control(fmt::format("decode.row.{}", index),
                  fmt::format("{}: {}", name, format_loglik(score.loglik)), score.loglik);
  ImGui::SetCursorScreenPos(start);
  label(name);
  if (labelled) {
    ImGui::TableNextColumn();
    label(score.label);
  }
  ImGui::TableNextColumn();
  label_right(format_count(score.length), mono_ink());
  ImGui::TableNextColumn();
  label_right(format_loglik(score.loglik),
              score.loglik ? mono_ink() : Ink{fonts().small, theme().error});
  ImGui::TableNextColumn();
  const std::optional<double> mean = per_atom(score.loglik, score.length);
  label_right(mean ? format_number(*mean, 3) : "–", mono_ink());
  return clicked;
}

}  // namespace

void ScoreTable::draw(const std::vector<jobs::SequenceScore>& scores, bool labelled,
                      size_t& chosen) {
  std::vector<Column> columns{
      {"Id", 1.2F}, {"Length", 40, true}, {"Log-lik.", 66, true}, {"Per atom", 54, true}};
  if (labelled) {
    columns.insert(columns.begin() + label_field, {"Label", 0.9F});
  }
  if (!begin_table(labelled ? "labelled" : "plain", columns,
                   ImGuiTableFlags_Sortable | ImGuiTableFlags_SortTristate)) {
    return;
  }
  ImGuiTableSortSpecs* sort = ImGui::TableGetSortSpecs();
  if (std::exchange(sort->SpecsDirty, false) || order_.size() != scores.size()) {
    const int column = sort->SpecsCount > 0 ? sort->Specs->ColumnIndex : id_field;
    order_ =
        sorted(scores, labelled || column == id_field ? column : column + 1,
               sort->SpecsCount > 0 && sort->Specs->SortDirection == ImGuiSortDirection_Descending);
  }
  for_visible_rows(order_.size(), [&](size_t row) {
    const size_t index = order_[row];
    if (draw_row(scores[index], index, labelled, index == chosen)) {
      chosen = index;
    }
  });
  ImGui::EndTable();
}

}  // namespace lohmm::ui
