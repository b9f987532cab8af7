#include <fmt/core.h>

#include "export/paint.h"
#include "platform/mirror.h"
#include "views/classify/reports.h"
#include "widgets/format.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

/// A bar for the accuracy, a dot for each split, and a tick for the largest class.
void draw_track(const jobs::MethodReport& report, double majority, ImVec2 start, float width) {
  const auto at = [&](double share) {
    return start + ImVec2(width * static_cast<float>(share), 0);
  };
  paint::rect(start - px(0, 5), at(1) + px(0, 5), theme().raised, px(3));
  paint::rect(start - px(0, 5), at(report.accuracy) + px(0, 5),
              mix(theme().surface, theme().category(0), 0.55F), px(3));
  paint::rect(at(majority) - px(0, 8), at(majority) + px(1, 8), theme().muted);
  for (size_t split = 0; report.spread && split < report.split_accuracies.size(); ++split) {
    paint::disc(at(report.split_accuracies[split]), px(5) / 2, theme().text);
  }
}

bool draw_method(const jobs::MethodReport& report, double majority, bool chosen) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size(ImGui::GetContentRegionAvail().x, px(40));
  const std::string figure = fmt::format("{} ± {:.1f}", format_percent(report.accuracy),
                                         100 * report.spread.value_or(report.standard_error));
  const bool clicked = ImGui::Selectable("", chosen, 0, size);
  mirror::control("classify.method." + report.method, report.method + ": " + figure,
                  report.accuracy);
  tooltip(report.spread ? "± is the standard deviation over the splits, which are the dots. The "
                          "tick is the share of the largest class."
                        : "± is the standard error. The tick is the share of the largest class.");
  draw_text(corner + px(6, 2), report.method, bold_ink());
  draw_text(corner + ImVec2(size.x - px(6), px(3)), figure, mono_ink(), {1, 0});
  draw_track(report, majority, corner + px(6, 30), size.x - px(12));
  return clicked;
}

std::string sentence_of(const jobs::Comparison& pair, const std::string& method) {
  constexpr double significant = 0.05;
  const bool is_first = pair.first == method;
  const size_t wins = is_first ? pair.wins : pair.losses;
  const size_t losses = is_first ? pair.losses : pair.wins;
  const char* verdict = pair.p_value >= significant ? "No clear difference from"
                        : wins > losses             ? "Better than"
                                                    : "Worse than";
  return fmt::format("{} {}: it wins on {} and loses on {} (p = {:.2g}).", verdict,
                     is_first ? pair.second : pair.first, counted(wins, "sequence"), losses,
                     pair.p_value);
}

}  // namespace

void draw_methods(const jobs::EvaluateResult& result, size_t& chosen) {
  for (size_t index = 0; index < result.methods.size(); ++index) {
    ImGui::PushID(static_cast<int>(index));
    if (draw_method(result.methods[index], result.majority, index == chosen)) {
      chosen = index;
    }
    ImGui::PopID();
  }
  const std::string& method = result.methods[chosen].method;
  if (!result.comparisons.empty()) {
    ImGui::Spacing();
    label("Sign tests of " + method, bold_ink());
  }
  for (const jobs::Comparison& pair : result.comparisons) {
    if (pair.first == method || pair.second == method) {
      const std::string sentence = sentence_of(pair, method);
      paragraph(sentence, muted_ink());
      mirror::text("classify.test." + pair.first + "." + pair.second, sentence, pair.p_value);
    }
  }
}

}  // namespace lohmm::ui
