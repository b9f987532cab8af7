#include "views/data/surprise_plot.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "export/export.h"
#include "platform/mirror.h"
#include "plots/axes.h"
#include "views/common.h"
#include "views/data/palette.h"
#include "widgets/controls.h"
#include "widgets/format.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

std::string name_of(const jobs::Anomaly& anomaly) {
  return anomaly.id.empty() ? format_count(anomaly.sequence + 1) : anomaly.id;
}

std::string figure_of(const jobs::Anomaly& anomaly) {
  return anomaly.surprise ? format_number(*anomaly.surprise, 2) : "impossible";
}

Rows rows_of(const std::vector<jobs::Anomaly>& anomalies) {
  Rows rows{{"sequence", "id", "position", "atom", "surprise"}};
  for (const jobs::Anomaly& anomaly : anomalies) {
    rows.push_back({std::to_string(anomaly.sequence + 1), anomaly.id,
                    std::to_string(anomaly.position), anomaly.atom,
                    fmt::format("{}", anomaly.surprise.value_or(HUGE_VAL))});
  }
  return rows;
}

Rows rows_of(const jobs::SurpriseResult& result) {
  Rows rows{{"first_position", "atoms", "mean_surprise"}};
  for (size_t bin = 0; bin < result.means.size(); ++bin) {
    rows.push_back({std::to_string(bin * result.bin_width + 1), std::to_string(result.counts[bin]),
                    fmt::format("{}", result.means[bin])});
  }
  return rows;
}

void draw_legend(const jobs::SurpriseResult& result, const jobs::Anomaly& chosen) {
  ImVec2 pen = ImGui::GetCursorScreenPos() + px(0, 7);
  const auto add = [&](const std::string& words, ImU32 color) {
    paint::rect(pen - px(0, 5), pen + px(10, 5), color, px(2));
    draw_text(pen + px(15, 0), words, caption_ink(), {0, 0.5F}, px(300));
    pen.x += text_width(words, caption_ink()) + px(32);
  };
  add("Mean of all sequences", mix(theme().surface, theme().accent, 0.45F));
  add(fmt::format("Sequence {}{}", name_of(chosen),
                  result.bin_width > 1
                      ? fmt::format(", highest of {} positions", format_count(result.bin_width))
                      : ""),
      theme().variable);
  ImGui::Dummy(px(0, 10));
}

void draw_plot(const jobs::SurpriseResult& result, const jobs::Anomaly& chosen) {
  const auto edge = [&](size_t bin) {
    return static_cast<double>(std::min(bin * result.bin_width, result.longest)) + 0.5;
  };
  double highest = std::max(1.0, chosen.surprise.value_or(0));
  for (const std::vector<double>* values : {&result.means, &chosen.curve}) {
    for (const double value : *values) {
      highest = std::max(highest, value);
    }
  }
  const auto marked = static_cast<double>(chosen.position);
  const double last = std::max(static_cast<double>(result.longest), marked) + 0.5;
  const Axes axes({0.5, last, "Position", true}, {0, highest * 1.08, "Surprise"});
  mirror::control("data.surprise", "Plot of surprise by position", result.mean);
  std::vector<ImVec2> curve;
  for (size_t bin = 0; bin < result.means.size(); ++bin) {
    const bool hovered =
        axes.hovered() && axes.pointer_x() >= edge(bin) && axes.pointer_x() < edge(bin + 1);
    const ImVec2 top = ImFloor(axes.to_screen(edge(bin), result.means[bin]));
    const ImVec2 foot = ImFloor(axes.to_screen(edge(bin + 1), 0));
    paint::rect(top, foot - ImVec2(foot.x - top.x > px(6) ? px(1) : 0, 0),
                mix(theme().surface, theme().accent, hovered ? 0.8F : 0.45F));
    std::string own;
    if (bin < chosen.curve.size()) {
      curve.push_back(axes.to_screen((edge(bin) + edge(bin + 1)) / 2, chosen.curve[bin]));
      own = fmt::format("\nSequence {}: {:.2f}", name_of(chosen), chosen.curve[bin]);
    }
    if (hovered) {
      const std::string words =
          fmt::format("{}\nMean of {}: {:.2f}{}", name_bin(bin, result.bin_width, result.longest),
                      counted(result.counts[bin], "atom"), result.means[bin], own);
      show_tooltip(words);
      mirror::text("data.hover", words);
    }
  }
  // One polyline would have spikes at its sharp corners.
  for (size_t index = 1; index < curve.size(); ++index) {
    paint::line(curve[index - 1], curve[index], {theme().variable, px(15) / 10});
  }
  for (size_t index = 0; result.longest <= 60 && index < curve.size(); ++index) {
    paint::disc(curve[index], px(3), theme().variable);
  }
  const ImVec2 mark(axes.to_screen(marked, 0).x, axes.top_left().y);
  const bool leftwards = mark.x > (axes.top_left().x + axes.bottom_right().x) / 2;
  const ImU32 color = chosen.surprise ? theme().text : theme().error;
  paint::line(mark, {mark.x, axes.bottom_right().y}, {color, px(1), paint::Dash::dashed});
  draw_text(mark + px(leftwards ? -6 : 6, -5),
            chosen.atom + (chosen.surprise ? "" : ": impossible"), {fonts().mono, color},
            {leftwards ? 1.0F : 0.0F, 0}, px(240));
}

}  // namespace

void SurprisePlot::draw_list(const jobs::SurpriseResult& result) {
  const Card card("anomalies", {0, remaining_height(px(170))});
  ImGui::AlignTextToFramePadding();
  label("Most surprising", bold_ink());
  ImGui::SameLine();
  lists_atoms_ = segments({{"data.surprise.sequences", "Sequences",
                            "By their mean surprise. Click one to plot it."},
                           {"data.surprise.atoms", "Atoms", "Click one to plot its sequence"}},
                          lists_atoms_ ? 1 : 0) == 1;
  const char* name = lists_atoms_ ? "data.surprise.atoms" : "data.surprise.sequences";
  const std::vector<jobs::Anomaly>& anomalies = lists_atoms_ ? result.atoms : result.sequences;
  export_menu(name, {csv_export(name, [&] { return rows_of(anomalies); })});
  if (!begin_table(name, {{"Sequence", 1},
                          {"Position", 56, true},
                          {lists_atoms_ ? "Atom" : "Its most surprising atom", 2.2F},
                          {lists_atoms_ ? "Surprise" : "Mean surprise", 90, true}})) {
    return;
  }
  for_visible_rows(anomalies.size(), [&](size_t index) {
    const jobs::Anomaly& anomaly = anomalies[index];
    ImGui::TableNextRow();
    ImGui::TableNextColumn();
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    if (ImGui::Selectable("##row", chosen_ == &anomaly, ImGuiSelectableFlags_SpanAllColumns)) {
      chosen_ = &anomaly;
    }
    mirror::control(fmt::format("{}.{}", name, index),
                    fmt::format("Sequence {}, {} at {}: {}", name_of(anomaly), anomaly.atom,
                                anomaly.position, figure_of(anomaly)),
                    anomaly.surprise);
    ImGui::SetCursorScreenPos(corner);
    label(name_of(anomaly));
    ImGui::TableNextColumn();
    label_right(std::to_string(anomaly.position), caption_ink());
    ImGui::TableNextColumn();
    label(anomaly.atom, mono_ink());
    ImGui::TableNextColumn();
    label_right(figure_of(anomaly),
                anomaly.surprise ? mono_ink() : Ink{fonts().small, theme().error});
  });
  ImGui::EndTable();
}

void SurprisePlot::draw() {
  draw_model_choice(session_);
  const ModelFile& model = session_.shown_model();
  if (!require_model(session_, model)) {
    return;
  }
  const size_t revision = std::max(session_.data().revision, session_.limits_revision());
  if (revision != revision_ || model.revision != model_revision_) {
    revision_ = revision;
    model_revision_ = model.revision;
    chosen_ = nullptr;
    job_.start(session_.data().in(jobs::SurpriseRequest{.model = model.name}));
  }
  if (job_.failure) {
    if (draw_failure("data.plot.error", "Surprise could not be measured", *job_.failure)) {
      revision_ = 0;
    }
    return;
  }
  if (!job_.result) {
    empty_state("data.plot.hint", "Measuring surprise…", "The plot appears here in a moment.");
    return;
  }
  const jobs::SurpriseResult& result = *job_.result;
  if (result.sequences.empty()) {
    empty_state("data.plot.hint", "All the sequences are empty", "Open data that has atoms.");
    return;
  }
  chosen_ = chosen_ == nullptr ? &result.sequences.front() : chosen_;
  std::string remark = "−log P(atom | those before)";
  remark += result.mean ? ", mean " + format_number(*result.mean, 2) : "";
  remark += result.impossible > 0 ? "; " + counted(result.impossible, "impossible sequence") : "";
  mirror::text("data.surprise.mean", remark, result.mean);
  {
    const float height = std::max(px(230), std::floor(ImGui::GetContentRegionAvail().y * 0.54F));
    const Card card("surprise", {0, height}, "Surprise by position", remark);
    const Chart chart("data.surprise",
                      {csv_export("data.surprise", [&] { return rows_of(result); })});
    draw_legend(result, *chosen_);
    draw_plot(result, *chosen_);
  }
  draw_list(result);
}

}  // namespace lohmm::ui
