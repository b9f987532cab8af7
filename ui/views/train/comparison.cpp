#include "views/train/comparison.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "export/csv_number.h"
#include "export/export.h"
#include "platform/mirror.h"
#include "plots/line_plot.h"
#include "views/common.h"
#include "widgets/fields.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

/// Totals, and so BIC, compare only between runs that trained on as many atoms.
bool have_equal_data(const std::vector<KeptRun>& runs) {
  return std::all_of(runs.begin(), runs.end(), [&](const KeptRun& run) {
    return run.result.training_atoms == runs.front().result.training_atoms;
  });
}

/// There are colours for the latest runs only, and for the selected one.
bool is_faint(const KeptRuns& runs, size_t index) {
  return index + theme().series.size() < runs.all().size() && &runs.all()[index] != runs.selected();
}

ImU32 faint_color() {
  return mix(theme().surface, theme().muted, 0.45F);
}

/// The curves begin after the first update: a poor start would flatten their differences.
LinePlot plot_of(const KeptRuns& runs) {
  const bool totals = have_equal_data(runs.all());
  LinePlot plot{"Update", totals ? "Log-likelihood" : "Per atom", totals ? 2 : 4};
  const auto scaled = [&](std::vector<double> values, const KeptRun& run) {
    for (double& value : values) {
      value /= totals ? 1 : static_cast<double>(std::max<size_t>(run.result.training_atoms, 1));
    }
    if (values.size() > 1) {
      values.front() = NAN;
    }
    return values;
  };
  const KeptRun& chosen = *runs.selected();
  for (size_t index = 0; index < chosen.result.runs.size(); ++index) {
    if (index != chosen.result.best_run) {
      plot.series.push_back(
          {"Restarts", scaled(chosen.result.runs[index].history, chosen), faint_color(), true});
    }
  }
  const auto entries = static_cast<float>(std::min(runs.all().size(), theme().series.size()) + 2);
  const bool has_room = ImGui::GetContentRegionAvail().x > entries * px(84);
  // The legend fills from the right.
  for (size_t index = runs.all().size(); index-- > 0;) {
    const KeptRun& run = runs.all()[index];
    const bool faint = is_faint(runs, index);
    const std::string tag = has_room ? run.tag : fmt::format("#{}", run.number);
    plot.series.push_back({faint ? "Earlier" : tag, scaled(run.result.history, run),
                           faint ? faint_color() : theme().category(index), faint});
  }
  return plot;
}

Rows curves_of(const std::vector<KeptRun>& runs) {
  Rows rows{{"run", "restart", "update", "loglik"}};
  for (const KeptRun& run : runs) {
    for (size_t restart = 0; restart < run.result.runs.size(); ++restart) {
      const std::vector<double>& history = run.result.runs[restart].history;
      for (size_t update = 0; update < history.size(); ++update) {
        rows.push_back({std::to_string(run.number), std::to_string(restart), std::to_string(update),
                        csv_number(history[update])});
      }
    }
  }
  return rows;
}

Rows table_of(const std::vector<KeptRun>& runs) {
  Rows rows{{"run", "label", "loglik", "atoms", "heldout_loglik", "heldout_atoms",
             "free_parameters", "bic", "command"}};
  for (const KeptRun& run : runs) {
    const jobs::TrainResult& result = run.result;
    rows.push_back({std::to_string(run.number), run.description, csv_number(result.loglik),
                    std::to_string(result.training_atoms), csv_number(result.heldout_loglik),
                    std::to_string(result.heldout_atoms), std::to_string(result.free_parameters),
                    csv_number(result.bic), run.command});
  }
  return rows;
}

void draw_figures(const KeptRun& run, const std::string& name, bool is_best) {
  const jobs::TrainResult& result = run.result;
  const auto cell = [&](const char* part, const char* title, const std::string& text,
                        std::optional<double> value, bool stands_out = false) {
    ImGui::TableNextColumn();
    label_right(text, {fonts().mono, stands_out ? theme().success : theme().text});
    mirror::text(name + part, fmt::format("{}: {}", title, text), value);
  };
  const std::optional<double> heldout = per_atom(result.heldout_loglik, result.heldout_atoms);
  cell(".loglik", "Log-likelihood", format_number(result.loglik, 1), result.loglik);
  cell(".heldout", "Held out", result.heldout_atoms > 0 ? format_loglik(heldout, 3) : "–", heldout);
  cell(".parameters", "Parameters", format_count(result.free_parameters),
       static_cast<double>(result.free_parameters));
  cell(".bic", "BIC", format_number(result.bic, 1), result.bic, is_best);
}

/// Returns whether the user asks to remove the run.
bool draw_row(KeptRuns& runs, size_t index, bool is_best) {
  const KeptRun& run = runs.all()[index];
  const std::string name = fmt::format("compare.run.{}", run.number);
  const std::string words = fmt::format("#{}  {}", run.number, run.description);
  ImGui::TableNextRow();
  ImGui::TableNextColumn();
  const ImVec2 start = ImGui::GetCursorScreenPos();
  if (ImGui::Selectable("", &run == runs.selected(),
                        ImGuiSelectableFlags_SpanAllColumns | ImGuiSelectableFlags_AllowOverlap)) {
    runs.select(index);
    platform::request_frame();
  }
  annotate({name.c_str(), words.c_str(), "Choose this run, for its model and its command line"});
  ImGui::GetWindowDrawList()->AddCircleFilled(
      start + ImVec2(px(5), ImGui::GetTextLineHeight() / 2), px(5),
      is_faint(runs, index) ? faint_color() : theme().category(index));
  ImGui::SetCursorScreenPos(start + px(16, 0));
  label(words);
  draw_figures(run, name, is_best);

  ImGui::TableNextColumn();
  const std::string remove = name + ".remove";
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size(px(20), ImGui::GetTextLineHeight());
  const bool removed = ImGui::InvisibleButton("remove", size);
  draw_text(corner + size / 2, "×",
            {fonts().bold, ImGui::IsItemHovered() ? theme().error : theme().muted}, {0.5F, 0.5F});
  annotate({remove.c_str(), "Remove", "Take this run out of the comparison"});
  return removed;
}

void draw_table(KeptRuns& runs, float height) {
  const std::vector<KeptRun>& all = runs.all();
  const auto best = std::min_element(all.begin(), all.end(), [](const auto& a, const auto& b) {
    return a.result.bic < b.result.bic;
  });
  const bool ranks = all.size() > 1 && have_equal_data(all);
  const std::string remark = ranks            ? fmt::format("#{} has the lowest BIC", best->number)
                             : all.size() > 1 ? "they trained on different amounts of data"
                                              : "";
  const Card card("runs", {0, height}, "Runs", remark);
  mirror::text("compare.best", remark);
  export_menu("compare.table", {csv_export("runs", [&] { return table_of(all); })});
  if (!begin_table("runs", {{"Run", 1},
                            {"Log-likelihood", 82, true},
                            {"Held out", 62, true},
                            {"Parameters", 66, true},
                            {"BIC", 76, true},
                            {"", 20, true}})) {
    return;
  }
  std::optional<size_t> removed;
  for_visible_rows(all.size(), [&](size_t index) {
    if (draw_row(runs, index, ranks && &all[index] == &*best)) {
      removed = index;
    }
  });
  ImGui::EndTable();
  if (removed) {
    runs.remove(*removed);
    platform::request_frame();
  }
}

}  // namespace

void draw_comparison(KeptRuns& runs, float height) {
  if (runs.all().empty()) {
    const Card card("hint", {0, height});
    empty_state("compare.hint", runs.jobs_left() > 0 ? "Training…" : "No run to compare yet",
                "Each run of Train on this data is kept here. Or press Train each K, to see how "
                "many hidden values the data supports.");
    return;
  }
  const float rows = ImGui::GetTextLineHeight() + 2 * ImGui::GetStyle().CellPadding.y;
  const float table_height =
      std::floor(std::min(px(86) + rows * static_cast<float>(runs.all().size()), height * 0.48F));
  {
    const Card card("curves", {0, height - table_height - ImGui::GetStyle().ItemSpacing.y},
                    "Learning curves");
    const Chart chart("compare.plot",
                      {csv_export("curves", [&] { return curves_of(runs.all()); })});
    draw_line_plot("compare.plot", plot_of(runs));
  }
  draw_table(runs, table_height);
}

void HiddenRange::draw(KeptRuns& runs, const jobs::TrainRequest& options) {
  constexpr Control start{"compare.start", "Train each K",
                          "Make a model from the data for each number K of hidden values, train "
                          "it with the options below, and add it to the comparison"};
  const size_t low = std::min(fewest_, most_);
  const size_t high = std::max(fewest_, most_);
  const std::string title = fmt::format("Hidden values: {} to {}", low, high);
  const float width = button_width("Hidden values: 16 to 16");
  same_line_right(width + ImGui::GetStyle().ItemSpacing.x + button_width(start.label));
  if (begin_drawer({"compare.range", title.c_str(), "The numbers K of hidden values to try"},
                   width)) {
    number_field({"compare.fewest", "From", "The fewest hidden values; 1 is none"}, fewest_, 1,
                 highest, px(80));
    ImGui::SameLine();
    number_field({"compare.most", "To", "The most hidden values"}, most_, 1, highest, px(80));
    ImGui::EndPopup();
  }
  ImGui::SameLine();
  if (runs.jobs_left() == 0) {
    if (button(start)) {
      runs.start_hidden(options, low, high);
    }
  } else if (button({"compare.stop", "Stop", "Stop now, and keep the runs that have finished"},
                    Look::plain, true, button_width(start.label))) {
    runs.stop();
  }
}

}  // namespace lohmm::ui
