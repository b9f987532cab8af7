#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "jobs/frame/command_line.h"
#include "plots/scatter_plot.h"
#include "views/classify/evaluation.h"
#include "views/classify/exports.h"
#include "views/classify/options.h"
#include "views/classify/reports.h"
#include "views/classify/tables.h"
#include "views/common.h"
#include "views/views.h"
#include "widgets/command_line.h"
#include "widgets/format.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

enum Tab : uint8_t { methods_tab, sequences_tab, map_tab, predictions_tab };

/// The page marks the test file's name, to keep it apart from the open data.
std::string command_line_of(jobs::EvaluateRequest request, const Limits& limits) {
  constexpr std::string_view mark = "(test) ";
  for (std::string& name : request.test) {
    name.erase(0, name.starts_with(mark) ? mark.size() : 0);
  }
  return jobs::command_line(request, limits);
}

void draw_reasons(const jobs::Explanation& why) {
  const Chart chart("classify.why", {csv_export("reasons", [&] { return reason_rows(why); })});
  draw_explanation(why);
}

class ClassifyPanel final : public Panel {
 public:
  explicit ClassifyPanel(Session& session) : session_(session), exports_(session) {
    prediction_.on_reply = [this] {
      list_predictions();
    };
  }

  void draw() override {
    if (!require_data(session_)) {
      return;
    }
    follow_files();
    draw_actions();
    if (const auto& failure = evaluation_.failure()) {
      callout("classify.error", Severity::error, "The evaluation failed", abridged(*failure));
    } else if (const auto& result = evaluation_.result()) {
      callout_for_remarks("classify.remarks", new_remarks(result->diagnostics, session_.data()));
    }
    draw_tabs();
    const std::string command = tab_ == methods_tab ? command_line_ : "";
    height_ = remaining_height(px(300), options_height_ + command_line_height(command));
    switch (tab_) {
      case methods_tab:
        draw_evaluation();
        break;
      case sequences_tab:
        draw_list(cell_title_, cell_verdicts_);
        break;
      case map_tab:
        draw_map();
        break;
      default:
        draw_predictions();
    }
    draw_command_line("classify", command);
    {
      const Card card("options", {});
      ImGui::BeginDisabled(evaluation_.running());
      options_.draw(session_);
      ImGui::EndDisabled();
    }
    options_height_ = ImGui::GetItemRectSize().y + ImGui::GetStyle().ItemSpacing.y;
  }

 private:
  void follow_files() {
    const bool has_new_data =
        std::exchange(data_revision_, session_.data().revision) != session_.data().revision;
    const size_t revision = session_.classifier_file.revision;
    const bool has_new_classifier = std::exchange(classifier_revision_, revision) != revision;
    if (has_new_data) {
      evaluation_.clear();
      command_line_.clear();
      projection_.clear();
      cell_verdicts_.clear();
      show(tab_ == predictions_tab ? tab_ : methods_tab);
    }
    if (has_new_classifier) {
      show(revision > 0 ? predictions_tab : methods_tab);
    }
    if ((has_new_data || has_new_classifier) && revision > 0) {
      prediction_.start(predict_request(), platform::Lane::long_running);
    }
  }

  jobs::PredictRequest predict_request() const {
    return session_.data().in(jobs::PredictRequest{.classifier = session_.classifier_file.name});
  }

  void show(size_t tab) {
    tab_ = tab;
    chosen_ = 0;
    explanation_.clear();
    saved_explanation_.clear();
  }

  void draw_actions() {
    const std::string obstacle = options_.obstacle(session_);
    const jobs::EvaluateRequest request = options_.request(session_);
    if (evaluation_.running()) {
      if (button({"classify.stop", "Stop", "Stop now, and report on the finished splits"},
                 Look::plain, true, px(88))) {
        evaluation_.stop();
      }
    } else if (button({"classify.start", "Evaluate",
                       "Test the methods on sequences that they did not learn from"},
                      Look::primary, obstacle.empty(), px(88))) {
      evaluation_.start(request);
      command_line_ = command_line_of(request, session_.limits());
      cell_verdicts_.clear();
      method_ = request.methods.size() - 1;
      show(methods_tab);
    }
    draw_run_status("classify.status", obstacle.empty() ? evaluation_.status() : obstacle, false);
    if (obstacle.empty() && !evaluation_.running()) {
      current_ = request;
    }
    is_ready_ = obstacle.empty();
  }

  void draw_tabs() {
    std::vector<Control> tabs{
        {"classify.tab.methods", "Methods", "Accuracies and the confusion matrix"},
        {"classify.tab.sequences", "Sequences", "Those of one cell of that matrix"},
        {"classify.tab.map", "Map", "The Fisher scores in two dimensions"}};
    if (classifier_revision_ > 0) {
      tabs.push_back(
          {"classify.tab.predictions", "Predictions", "Of the classifier that you opened"});
    }
    if (const size_t tab = segments(tabs, tab_); tab != tab_) {
      show(tab);
    }
    same_line_right(ClassifyExports::width());
    exports_.draw(is_ready_ ? &current_ : nullptr);
  }

  void draw_evaluation() {
    const std::optional<jobs::EvaluateResult>& result = evaluation_.result();
    if (!result) {
      const Card card("hint", {0, height_});
      if (session_.data().summary.labels.size() < 2) {
        empty_state("classify.hint", "This data has no classes to tell apart",
                    "Open labelled sequences, choose “Labels from” in the import settings, or try "
                    "the example “Two kinds of user”.");
      } else {
        empty_state("classify.hint", evaluation_.running() ? "Evaluating…" : "Press Evaluate",
                    "Each method learns from some sequences and is tested on the others.");
      }
      return;
    }
    {
      const Card card("methods", {std::floor(ImGui::GetContentRegionAvail().x * 0.42F), height_},
                      "Accuracy");
      const Chart chart("classify.accuracy",
                        {csv_export("accuracy", [&] { return accuracy_rows(*result); })});
      draw_methods(*result, method_);
    }
    ImGui::SameLine();
    const jobs::MethodReport& report = result->methods[method_];
    const Card card("confusion", {0, height_}, report.method, "rows are actual, columns predicted");
    const Chart chart("classify.confusion",
                      {csv_export("confusion", [&] { return confusion_rows(report); })});
    if (const auto cell = draw_confusion(report)) {
      list_cell(report, *cell);
    }
  }

  void list_cell(const jobs::MethodReport& report, ConfusionCell cell) {
    const std::string& predicted = report.classes[cell.predicted].label;
    cell_title_ = report.classes[cell.actual].label + " taken for " + predicted;
    cell_verdicts_.clear();
    for (const jobs::Prediction& one : report.predictions) {
      if (one.actual == cell.actual && one.predicted == cell.predicted) {
        cell_verdicts_.push_back(
            {one.sequence, format_count(one.sequence), predicted, one.confidence});
      }
    }
    std::stable_sort(
        cell_verdicts_.begin(), cell_verdicts_.end(),
        [](const Verdict& a, const Verdict& b) { return a.confidence > b.confidence; });
    show(sequences_tab);
    explain(cell_verdicts_.front().sequence);
  }

  void list_predictions() {
    predicted_verdicts_.clear();
    for (size_t index = 0; prediction_.result && index < prediction_.result->sequences.size();
         ++index) {
      const jobs::PredictedSequence& one = prediction_.result->sequences[index];
      predicted_verdicts_.push_back({index + 1, one.id.empty() ? format_count(index + 1) : one.id,
                                     one.label, one.confidence});
    }
  }

  void explain(size_t sequence) {
    chosen_ = sequence;
    if (tab_ == predictions_tab) {
      jobs::PredictRequest request = predict_request();
      request.explain = sequence;
      saved_explanation_.start(request, platform::Lane::long_running);
      return;
    }
    const bool is_evaluated = evaluation_.result().has_value();
    const jobs::EvaluateRequest& basis = is_evaluated ? evaluation_.request() : current_;
    jobs::ExplainRequest request{basis.data, basis.import,
                                 is_evaluated ? basis.methods[method_] : "plugin", basis.options,
                                 sequence};
    request.data.insert(request.data.end(), basis.test.begin(), basis.test.end());
    explained_by_ = request.method + ", trained on all other sequences";
    explanation_.start(request, platform::Lane::long_running);
  }

  void draw_list(const std::string& title, const std::vector<Verdict>& verdicts) {
    if (verdicts.empty()) {
      const Card card("hint", {0, height_});
      empty_state("classify.hint", "No cell is chosen",
                  "Evaluate, then click a cell of the confusion matrix.");
      return;
    }
    {
      const Card card("list", {std::floor(ImGui::GetContentRegionAvail().x * 0.42F), height_},
                      title);
      export_menu("classify.list",
                  {csv_export("sequences", [&] { return verdict_rows(verdicts); })});
      if (const auto sequence = draw_verdicts(verdicts, chosen_)) {
        explain(*sequence);
      }
    }
    draw_why();
  }

  void draw_predictions() {
    if (prediction_.result) {
      const std::optional<double> accuracy = prediction_.result->accuracy;
      draw_list(accuracy ? format_percent(accuracy) + " agree with their labels" : "Predictions",
                predicted_verdicts_);
      return;
    }
    const Card card("hint", {0, height_});
    if (prediction_.failure) {
      callout("classify.predict.error", Severity::error, "It cannot predict",
              abridged(*prediction_.failure));
    } else {
      empty_state("classify.hint", "Predicting…", "The classifier is reading the open data.");
    }
  }

  void draw_map() {
    const std::string& model = current_.options.model;
    const size_t revision = model.empty() ? 0 : session_.editor_model().revision;
    const bool is_idle = !projection_.running() && !projection_.result && !projection_.failure;
    if (std::exchange(mapped_revision_, revision) != revision || is_idle) {
      projection_.start(session_.data().in(jobs::ProjectRequest{.model = model}),
                        platform::Lane::long_running);
    }
    {
      const Card card("map", {std::floor(ImGui::GetContentRegionAvail().x * 0.48F), height_},
                      "Fisher scores", "labels only colour them");
      if (projection_.failure) {
        callout("classify.map.error", Severity::error, "There is no map",
                abridged(*projection_.failure));
      } else if (!projection_.result) {
        empty_state("classify.hint", "Projecting…", "Models are being trained on all sequences.");
      } else {
        const jobs::ProjectResult& map = *projection_.result;
        const Chart chart("classify.map", {csv_export("map", [&] { return map_rows(map); })});
        if (const auto sequence = draw_scatter_plot("classify.map", map, chosen_)) {
          explain(*sequence);
        }
      }
    }
    draw_why();
  }

  void draw_why() {
    ImGui::SameLine();
    const bool is_saved = tab_ == predictions_tab;
    const Card card("why", {0, height_}, "Why", is_saved || chosen_ == 0 ? "" : explained_by_);
    const auto& failure = is_saved ? saved_explanation_.failure : explanation_.failure;
    if (failure) {
      callout("classify.why.error", Severity::error, "There is no explanation", abridged(*failure));
    } else if (explanation_.result) {
      draw_reasons(*explanation_.result);
    } else if (saved_explanation_.result) {
      draw_reasons(saved_explanation_.result->explanation.value());
    } else if (chosen_ > 0) {
      empty_state("classify.why.hint", "Explaining…", "This may take some seconds.");
    } else {
      empty_state("classify.why.hint", "Choose a sequence",
                  "See which of its parts spoke for its class.");
    }
  }

  Session& session_;
  ClassifyOptions options_;
  ClassifyExports exports_;
  jobs::EvaluateRequest current_;  // the form's latest complete request
  bool is_ready_ = false;
  Evaluation evaluation_;
  Job<jobs::Project> projection_;
  Job<jobs::ClassifyPredict> prediction_;
  Job<jobs::ClassifyExplain> explanation_;
  Job<jobs::ClassifyPredict> saved_explanation_;
  size_t data_revision_ = 0;
  size_t classifier_revision_ = 0;
  size_t mapped_revision_ = 0;
  size_t tab_ = methods_tab;
  size_t method_ = 0;
  size_t chosen_ = 0;  // a sequence, from 1
  std::string command_line_;
  std::string cell_title_;
  std::string explained_by_;
  std::vector<Verdict> cell_verdicts_;
  std::vector<Verdict> predicted_verdicts_;
  float height_ = 0;
  float options_height_ = 0;
};

}  // namespace

View make_classify_view(Session& session) {
  return {"Classify", "Tell labelled sequences apart, and compare methods", Icon::clusters,
          std::make_unique<ClassifyPanel>(session)};
}

}  // namespace lohmm::ui
