#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "platform/mirror.h"
#include "plots/bar_list.h"
#include "views/classify/reports.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

void add_bars(const std::string& heading, const std::vector<jobs::Reason>& reasons, bool numbered,
              const jobs::Explanation& why, std::vector<Bar>& bars) {
  double strongest = 1e-9;
  for (const jobs::Reason& reason : reasons) {
    strongest = std::max(strongest, std::abs(reason.weight));
  }
  if (!reasons.empty()) {
    bars.push_back({heading, "log-odds"});
  }
  for (size_t index = 0; index < reasons.size(); ++index) {
    const jobs::Reason& reason = reasons[index];
    const bool is_for = reason.weight >= 0;
    bars.push_back({numbered ? fmt::format("{:>2} {}", index + 1, reason.what) : reason.what,
                    (is_for ? "+" : "") + format_number(reason.weight, 2),
                    std::abs(reason.weight) / strongest, std::nullopt,
                    "Speaks for " + (is_for ? why.prediction.label : why.rival), is_for ? 0U : 1U});
  }
}

}  // namespace

std::optional<size_t> draw_verdicts(const std::vector<Verdict>& verdicts, size_t chosen) {
  std::optional<size_t> clicked;
  if (!begin_table("verdicts", {{"Sequence", 1}, {"Predicted", 1}, {"Confidence", 64, true}})) {
    return clicked;
  }
  for_visible_rows(verdicts.size(), [&](size_t row) {
    const Verdict& verdict = verdicts[row];
    ImGui::TableNextRow();
    ImGui::TableNextColumn();
    const ImVec2 start = ImGui::GetCursorScreenPos();
    if (ImGui::Selectable("", verdict.sequence == chosen, ImGuiSelectableFlags_SpanAllColumns)) {
      clicked = verdict.sequence;
    }
    mirror::control(fmt::format("classify.row.{}", row), verdict.name + ": " + verdict.label,
                    verdict.confidence);
    ImGui::SetCursorScreenPos(start);
    label(verdict.name);
    ImGui::TableNextColumn();
    label(verdict.label);
    ImGui::TableNextColumn();
    label_right(format_percent(verdict.confidence), mono_ink());
  });
  ImGui::EndTable();
  return clicked;
}

void draw_explanation(const jobs::Explanation& why) {
  const jobs::PredictedSequence& prediction = why.prediction;
  const std::string verdict =
      fmt::format("{}{} ({}) rather than {}.{}", prediction.id.empty() ? "" : prediction.id + ": ",
                  prediction.label, format_percent(prediction.confidence), why.rival,
                  prediction.actual.empty() ? "" : " It is labelled " + prediction.actual + ".");
  paragraph(verdict);
  mirror::text("classify.why.status", verdict, prediction.confidence);
  std::vector<Bar> bars;
  add_bars("Positions", why.positions, true, why, bars);
  add_bars("Transitions", why.transitions, false, why, bars);
  draw_bar_list("classify.reason", bars);
}

}  // namespace lohmm::ui
