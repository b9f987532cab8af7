#include "views/program/answer.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "export/export.h"
#include "platform/mirror.h"
#include "plots/line_plot.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

/// Breaks long lines, at a space or a comma if there is one, so that rows have one height.
void add_lines(std::string_view text, size_t columns, std::vector<std::string>& lines) {
  while (!text.empty()) {
    size_t end = std::min(text.substr(0, columns + 1).find('\n'), text.size());
    if (end > columns) {
      const size_t gap = text.substr(0, columns).find_last_of(" ,");
      end = gap != std::string_view::npos && gap > columns / 2 ? gap + 1 : columns;
      while (end > 1 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) {
        --end;
      }
    }
    lines.emplace_back(text.substr(0, end));
    text.remove_prefix(end + (text.substr(end).starts_with('\n') ? 1 : 0));
  }
}

Rows curve_rows(const std::vector<std::vector<double>>& runs) {
  Rows rows{{"restart", "update", "loglik"}};
  for (size_t run = 0; run < runs.size(); ++run) {
    for (size_t update = 0; update < runs[run].size(); ++update) {
      rows.push_back(
          {std::to_string(run), std::to_string(update), fmt::format("{}", runs[run][update])});
    }
  }
  return rows;
}

Rows switch_rows(const std::vector<jobs::SwitchView>& switches) {
  Rows rows{{"switch", "value", "probability"}};
  for (const jobs::SwitchView& one : switches) {
    for (size_t index = 0; index < one.values.size(); ++index) {
      rows.push_back({one.name, one.values[index], fmt::format("{}", one.probabilities[index])});
    }
  }
  return rows;
}

void draw_curve(const Queries& queries, float height) {
  const std::vector<std::vector<double>>& runs = queries.result().runs;
  const auto best = std::max_element(runs.begin(), runs.end(), [](auto& left, auto& right) {
    return !right.empty() && (left.empty() || left.back() < right.back());
  });
  if (best->empty()) {
    return;
  }
  LinePlot plot{"Update", "Log-likelihood"};
  for (const std::vector<double>& run : runs) {
    if (&run != &*best) {
      plot.series.push_back({"Other runs", run, mix(theme().surface, theme().muted, 0.45F), true});
    }
  }
  plot.series.push_back({"Best run", *best, theme().category(0)});
  const std::string remark = fmt::format("{} after {}", format_number(best->back(), 2),
                                         counted(best->size() - 1, "update"));
  const Card card("curve", {0, height}, "Learning", remark);
  const Chart chart("program.curve", {csv_export("learning", [&] { return curve_rows(runs); })});
  mirror::text("program.loglik", remark, best->back());
  draw_line_plot("program.curve", plot);
}

std::vector<Export> output_exports(const jobs::PrismResult& result) {
  std::vector<Export> exports{{"txt", "The output", [&result] {
                                 platform::download("output.txt", result.output);
                               }}};
  for (const jobs::NamedText& file : result.written) {
    exports.push_back({fmt::format("file{}", exports.size()), file.name, [&file] {
                         platform::download(file.name, file.text);
                       }});
  }
  return exports;
}

}  // namespace

std::string switches_name(const std::string& program) {
  return stem(program) + ".sw";
}

void Answer::follow(const Queries& queries, size_t columns) {
  if (revision_ == queries.revision() && columns_ == columns) {
    return;
  }
  revision_ = queries.revision();
  columns_ = columns;
  lines_.clear();
  add_lines(queries.result().output, columns, lines_);
  output_lines_ = lines_.size();
  for (const jobs::NamedText& binding : queries.result().bindings) {
    add_lines(binding.name + " = " + binding.text, columns, lines_);
  }
  for (const Diagnostic& remark : queries.result().diagnostics) {
    if (remark.severity == Severity::note) {
      add_lines("% " + remark.message, columns, lines_);
    }
  }
  for (const jobs::NamedText& file : queries.result().written) {
    add_lines(fmt::format("Wrote {}: download it at the top right.", file.name), columns, lines_);
  }
  has_grown_ = true;
  bars_.clear();
  size_t category = 0;
  for (const jobs::SwitchView& one : queries.switches()) {
    bars_.push_back({one.name, one.fixed ? "fixed" : ""});
    for (size_t index = 0; index < one.values.size(); ++index) {
      const double probability = one.probabilities[index];
      bars_.push_back({one.values[index],
                       format_probability(probability),
                       probability,
                       {},
                       fmt::format("msw({}, {}): {}", one.name, one.values[index], probability),
                       category});
    }
    ++category;
  }
}

void Answer::draw_output(const Queries& queries, float height) {
  constexpr size_t most_mirrored = 200;
  const Card card("output", {0, height}, "Output", queries.request().goal);
  export_menu("program.output", output_exports(queries.result()));
  const float room = ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ScrollbarSize - px(2);
  follow(queries, static_cast<size_t>(std::max(room / text_width("0", mono_ink()), 8.0F)));
  ImGui::BeginChild("lines");
  if (lines_.empty() && !queries.running()) {
    paragraph(queries.request().program.empty()
                  ? "Pick an example above, or type a goal and press Run."
                  : "The goal wrote nothing, and bound no variable.",
              muted_ink());
  }
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(0, 2));
  for_visible_rows(lines_.size(), [&](size_t index) {
    label(lines_[index], {fonts().mono, index < output_lines_ ? theme().text : theme().accent});
  });
  ImGui::PopStyleVar();
  if (std::exchange(has_grown_, false)) {
    ImGui::SetScrollHereY(1);
    platform::request_frame();
  }
  ImGui::EndChild();
  std::string tail;
  for (size_t index = output_lines_ - std::min(output_lines_, most_mirrored); index < output_lines_;
       ++index) {
    tail += lines_[index] + "\n";
  }
  mirror::text("program.output", tail);
  for (const jobs::NamedText& binding : queries.result().bindings) {
    mirror::text("program.binding." + binding.name, binding.name + " = " + binding.text);
  }
}

void Answer::draw_switches(const Queries& queries, float height) const {
  const Card card("switches", {0, height}, "Switches");
  if (queries.switches().empty()) {
    paragraph("They are as the program sets them. Run a goal to see those that it uses.",
              muted_ink());
    mirror::text("program.switches.hint", "The switches are as the program sets them");
    return;
  }
  const Export saved{"sw", "For restore_sw", [&] {
                       platform::download(switches_name(queries.program().name), queries.saved());
                     }};
  const Chart chart(
      "program.switches",
      {csv_export("switches", [&] { return switch_rows(queries.switches()); }), saved});
  draw_bar_list("program.switches", bars_);
}

void Answer::draw(const Queries& queries, float reserved) {
  const float height = remaining_height(px(220), reserved);
  ImGui::PushStyleColor(ImGuiCol_ChildBg, theme().background);
  ImGui::BeginChild("left", {std::floor(ImGui::GetContentRegionAvail().x * 0.62F), height}, 0,
                    ImGuiWindowFlags_NavFlattened);
  ImGui::PopStyleColor();
  if (!queries.result().runs.empty()) {
    draw_curve(queries, std::floor(height * 0.6F));
  }
  draw_output(queries, remaining_height(px(70)));
  ImGui::EndChild();
  ImGui::SameLine();
  draw_switches(queries, height);
}

}  // namespace lohmm::ui
