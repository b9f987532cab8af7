#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "export/export.h"
#include "jobs/data/convert.h"
#include "jobs/model/init.h"
#include "plots/bar_list.h"
#include "plots/histogram.h"
#include "views/common.h"
#include "views/data/import/import_panel.h"
#include "views/data/position_plot.h"
#include "views/data/row_plot.h"
#include "views/data/sequence_list.h"
#include "views/data/surprise_plot.h"
#include "views/views.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/option_fields.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

Figure count_figure(const char* name, const char* label, const char* help, size_t count) {
  return {name, label, help, format_count(count), static_cast<double>(count)};
}

void draw_counts(const jobs::DescribeResult& summary) {
  const double mean = static_cast<double>(summary.atoms) /
                      static_cast<double>(std::max<size_t>(summary.sequences, 1));
  figures({count_figure("data.sequences", "Sequences", "In all the open files", summary.sequences),
           count_figure("data.atoms", "Atoms", "Observations, in all sequences", summary.atoms),
           count_figure("data.distinct", "Distinct atoms",
                        "The alphabet that an ordinary HMM would need", summary.distinct_atoms),
           {"data.length", "Mean length", "Atoms a sequence", format_number(mean, 1), mean}});
}

Bar count_bar(const std::string& name, size_t count, size_t largest) {
  return {name, format_count(count), static_cast<double>(count) / static_cast<double>(largest)};
}

Export lengths_export(const jobs::DescribeResult& summary) {
  return csv_export("data.lengths", [&summary] {
    Rows rows{{"length", "sequences"}};
    for (const auto& [length, count] : summary.lengths) {
      rows.push_back({std::to_string(length), std::to_string(count)});
    }
    return rows;
  });
}

template <class Counted>
Export counts_export(const char* stem, const char* title, const std::vector<Counted>& items) {
  return csv_export(stem, [title, &items] {
    Rows rows{{title, "count"}};
    for (const Counted& item : items) {
      rows.push_back({item.name, std::to_string(item.count)});
    }
    return rows;
  });
}

class DataPanel final : public Panel {
 public:
  explicit DataPanel(Session& session)
      : session_(session), import_(make_import_panel(session)), surprise_(session) {
    convert_.on_reply = [this] {
      if (convert_.result) {
        platform::download(converted_name_, convert_.result->text);
        convert_.clear();
      }
    };
    init_.on_reply = [this] {
      if (init_.result) {
        platform::set_model(stem(request_.data.front()) + ".lohmm", init_.result->text);
        // Remarks on the new model should be read before moving on.
        if (new_remarks(init_.result->diagnostics, session_.data()).empty()) {
          session_.view = "train";
        }
      }
    };
  }

  void draw() override {
    if (session_.staged()) {
      import_->draw();
      return;
    }
    if (!require_data(session_)) {
      return;
    }
    draw_tabs();
    if (tab_ == "rows") {
      rows_.draw(session_.data(), palette_);
    } else if (tab_ == "positions") {
      positions_.draw(session_.data(), palette_);
    } else if (tab_ == "surprise") {
      surprise_.draw();
    } else {
      draw_overview(session_.data());
    }
  }

 private:
  static constexpr std::array tabs{"overview", "rows", "positions", "surprise"};

  void draw_tabs() {
    const auto chosen =
        static_cast<size_t>(std::find(tabs.begin(), tabs.end(), tab_) - tabs.begin());
    tab_ = tabs.at(segments(
        {{"data.tab.overview", "Overview", "Counts, the sequences as text, and making a model"},
         {"data.tab.rows", "Coloured rows", "Each sequence as a row of coloured cells"},
         {"data.tab.positions", "By position", "How often each symbol comes at each position"},
         {"data.tab.surprise", "Surprise", "What the model finds unexpected, to spot anomalies"}},
        chosen));
  }

  void draw_overview(const DataFiles& data) {
    if (std::exchange(revision_, data.revision) != data.revision) {
      init_.clear();
      convert_.clear();
      make_bars(data.summary);
    }
    draw_actions(data);
    draw_counts(data.summary);
    callout_for_remarks("data.remarks", without_guesses(data.summary.diagnostics));
    draw_model_maker();
    draw_charts(data.summary);
    const Card card("sequences", {0, remaining_height(px(150))}, "Sequences");
    sequences_.draw(data);
  }

  void draw_actions(const DataFiles& data) {
    if (button({"data.settings", "Import settings…", "Read the open files in another way"})) {
      session_.stage(data.names, data.import, "");
    }
    ImGui::SameLine();
    if (button(
            {"data.download", "Download as .seq", "Save all the sequences in lohmm's own format"},
            Look::plain, !convert_.running())) {
      converted_name_ = (data.names.size() == 1 ? stem(data.names.front()) : "sequences") + ".seq";
      convert_.start(data.in(jobs::ConvertRequest{}));
    }
    draw_run_status("data.formats",
                    fmt::format("Read as {}", fmt::join(data.summary.formats, ", ")), false);
    if (convert_.failure) {
      callout("data.error", Severity::error, "Nothing was saved", abridged(*convert_.failure));
    }
  }

  void make_bars(const jobs::DescribeResult& summary) {
    labels_.clear();
    for (const auto& [name, count] : summary.labels) {
      labels_.push_back(count_bar(name, count, summary.labels.front().count));
    }
    predicates_.clear();
    for (const jobs::PredicateSummary& predicate : summary.predicates) {
      Bar bar = count_bar(predicate.name, predicate.count, summary.predicates.front().count);
      bar.category = predicates_.size();
      bar.detail = "For example " + predicate.example;
      if (!predicate.distinct_values.empty()) {
        bar.detail += fmt::format("\nDistinct values of each argument: {}",
                                  fmt::join(predicate.distinct_values, ", "));
      }
      predicates_.push_back(std::move(bar));
    }
  }

  void draw_model_maker() {
    {
      const Card card("maker", {});
      const float top = ImGui::GetCursorPosY();
      fields_.draw(request_.hidden, px(88));
      ImGui::SameLine();
      fields_.draw(request_.blocks, px(60));
      ImGui::SameLine(0, px(14));
      ImGui::SetCursorPosY(top + px(24));
      fields_.draw(request_.end);
      same_line_right(px(200));
      ImGui::SetCursorPosY(top + px(18));
      if (button({"init.start", init_.running() ? "Making…" : "Make a model from this data",
                  "Infer predicates and domains, and put a model in the editor. Undo there brings "
                  "your text back."},
                 Look::primary, !init_.running(), px(200))) {
        request_ = session_.data().in(request_);
        init_.start(request_);
      }
    }
    if (init_.failure) {
      callout("init.error", Severity::error, "No model was made", init_.failure->message);
    } else if (init_.result) {
      callout_for_remarks("init.remarks", new_remarks(init_.result->diagnostics, session_.data()));
    }
  }

  void draw_charts(const jobs::DescribeResult& summary) {
    const ImVec2 size(column_width(labels_.empty() ? 2 : 3),
                      std::max(px(166), std::floor(ImGui::GetWindowHeight() / 4)));
    {
      const Card card("lengths", size, "Lengths");
      const Chart chart("data.lengths", {lengths_export(summary)});
      draw_length_histogram(summary.lengths);
    }
    if (!labels_.empty()) {
      ImGui::SameLine();
      const Card card("labels", size, "Labels", format_count(labels_.size()));
      const Chart chart("data.labels", {counts_export("data.labels", "label", summary.labels)});
      draw_bar_list("data.labels", labels_);
    }
    ImGui::SameLine();
    const Card card("predicates", {0, size.y}, "Predicates", format_count(predicates_.size()));
    const Chart chart("data.predicates",
                      {counts_export("data.predicates", "predicate", summary.predicates)});
    draw_bar_list("data.predicates", predicates_);
  }

  Session& session_;
  std::unique_ptr<Panel> import_;
  Job<jobs::Convert> convert_;
  std::string converted_name_;
  size_t revision_ = 0;
  std::vector<Bar> labels_;
  std::vector<Bar> predicates_;
  SequenceList sequences_;
  jobs::InitRequest request_;
  OptionFields fields_{"init", request_};
  Job<jobs::Init> init_;
  std::string tab_ = tabs.front();
  Setting kept_tab_{"data.tab", tab_, one_of({tabs.begin(), tabs.end()})};
  Palette palette_;
  RowPlot rows_;
  PositionPlot positions_;
  SurprisePlot surprise_;
};

}  // namespace

View make_data_view(Session& session) {
  return {"Data",
          "The open sequences, and a model made from them",
          Icon::rows,
          std::make_unique<DataPanel>(session),
          {ModelKind::lohmm, ModelKind::lpad}};
}

}  // namespace lohmm::ui
