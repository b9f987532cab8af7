#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "export/csv_number.h"
#include "export/export.h"
#include "platform/mirror.h"
#include "plots/line_plot.h"
#include "views/common.h"
#include "views/search/search_options.h"
#include "views/search/searching.h"
#include "views/search/timeline.h"
#include "views/views.h"
#include "widgets/command_line.h"
#include "widgets/controls.h"
#include "widgets/format.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

Rows step_rows(const std::vector<jobs::SearchStep>& steps) {
  Rows rows{{"step", "kind", "gain", "score", "loglik", "transitions", "clause", "sentence"}};
  for (size_t index = 0; index < steps.size(); ++index) {
    const jobs::SearchStep& step = steps[index];
    rows.push_back({std::to_string(index), step.kind, csv_number(step.gain), csv_number(step.score),
                    csv_number(step.loglik), std::to_string(step.transitions), step.clause,
                    step.sentence});
  }
  return rows;
}

Rows runner_up_rows(const jobs::SearchStep& step) {
  Rows rows{{"kind", "gain", "clause", "sentence"}};
  for (const jobs::SearchCandidate& other : step.runners_up) {
    rows.push_back({other.kind, csv_number(other.gain), other.clause, other.sentence});
  }
  return rows;
}

Rows finding_rows(const std::vector<jobs::SearchFinding>& findings) {
  Rows rows{{"gain", "cases", "sentence"}};
  for (const jobs::SearchFinding& finding : findings) {
    rows.push_back({csv_number(finding.gain), std::to_string(finding.count), finding.sentence});
  }
  return rows;
}

class SearchPanel final : public Panel {
 public:
  explicit SearchPanel(Session& session) : session_(session), searching_(session) {}

  void draw() override {
    if (!require_data(session_)) {
      return;
    }
    const Job<jobs::Search>& job = searching_.job();
    draw_actions();
    const bool current = !searching_.is_outdated();
    if (current && job.failure) {
      callout("search.error", Severity::error, "The search failed", abridged(*job.failure));
    } else if (current && job.result) {
      callout_for_remarks("search.remarks", new_remarks(job.result->diagnostics, session_.data()));
    }
    const std::string command = current ? searching_.command_line() : "";
    reserved_ = options_height_ + command_line_height(command);
    if (current && !searching_.steps().empty()) {
      draw_figures();
      draw_steps();
    } else {
      draw_hint();
    }
    draw_command_line("search", command);
    {
      const Card card("options", {});
      ImGui::BeginDisabled(job.running());
      options_.draw();
      ImGui::EndDisabled();
    }
    options_height_ = ImGui::GetItemRectSize().y + ImGui::GetStyle().ItemSpacing.y;
  }

 private:
  void draw_actions() {
    const bool running = searching_.job().running();
    const bool ready = !options_.starts_in_editor() || session_.editor_model().view;
    if (running) {
      if (button({"search.stop", "Stop", "Stop now, and keep the best model so far"}, Look::plain,
                 true, px(88))) {
        searching_.stop();
      }
    } else if (button({"search.start", "Search",
                       "Learn the model's transitions from the data. Your text stays as it is."},
                      Look::primary, ready, px(88))) {
      timeline_ = {};
      searching_.start(options_.request(), options_.starts_in_editor());
    }
    constexpr const char* remedy = "Mend the model's errors, or choose another start.";
    draw_run_status("search.status",
                    ready || running ? searching_.status() : why_no_model(session_, remedy));
    if (!running && session_.found()) {
      draw_model_actions(*session_.found());
    }
  }

  void draw_hint() const {
    const Card card("hint", {0, remaining_height(px(180), reserved_)});
    if (searching_.job().running()) {
      empty_state("search.hint", "Preparing…", "The start is being trained on the data.");
      return;
    }
    if (options_.is_predictive()) {
      empty_state("search.hint", "Press Search",
                  fmt::format("It learns models of {} from small to large, and keeps the one that "
                              "best predicts what it has not seen.",
                              session_.data().title()));
      return;
    }
    empty_state(
        "search.hint", "Press Search",
        fmt::format("It changes the transitions of {}, one move at a time, while that "
                    "explains {} better. Each move appears here with its reason.",
                    options_.starts_in_editor() ? session_.editor_model().name : "a general model",
                    session_.data().title()));
  }

  /// The choice is compared with the baselines only once the search has ended.
  void draw_predictive_figures(const jobs::SearchStep& step) const {
    const std::optional<jobs::SearchResult>& result = searching_.job().result;
    const bool is_compared = result && result->heldout;
    std::optional<double> baseline;
    for (size_t index = 0; is_compared && index < result->baselines.size(); ++index) {
      baseline = std::min(result->baselines[index].logloss.value_or(HUGE_VAL),
                          baseline.value_or(HUGE_VAL));
    }
    figures({number_figure("search.transitions", "Transitions", "In the selected step's model",
                           static_cast<double>(step.transitions), 0),
             number_figure("search.loglik", "Log-likelihood",
                           "Of that model, on the sequences that are not held out", step.loglik, 1),
             number_figure("search.logloss", "Log-loss",
                           "Of the last model, for each held-out prediction. Lower is better.",
                           is_compared ? result->heldout->logloss : std::nullopt, 3),
             number_figure(
                 "search.baseline", "Best n-gram",
                 "The lowest log-loss of a bigram, a trigram and a 5-gram on the same predictions",
                 baseline, 3),
             number_figure("search.seconds", "Seconds", "From the click on Search to the result",
                           searching_.seconds(), 2)});
  }

  void draw_figures() const {
    const jobs::SearchStep& step = searching_.steps()[searching_.selected()];
    if (searching_.is_predictive()) {
      return draw_predictive_figures(step);
    }
    std::vector<Figure> row{
        number_figure("search.score", "Score", "Of the selected step's model. Higher is better.",
                      step.score, 1),
        number_figure("search.loglik", "Log-likelihood",
                      "Of that model, on the sequences that are not held out", step.loglik, 1),
        number_figure("search.transitions", "Transitions", "In that model",
                      static_cast<double>(step.transitions), 0)};
    const std::optional<jobs::SearchResult>& result = searching_.job().result;
    if (result && result->heldout_atoms > 0) {
      const size_t selected = searching_.selected();
      const auto loglik = selected + 1 == searching_.steps().size() ? result->heldout_loglik
                          : selected == 0                           ? result->start_heldout_loglik
                                                                    : std::nullopt;
      row.push_back(number_figure("search.heldout", "Held out",
                                  "The log-likelihood per atom of the sequences that were set "
                                  "aside. It is known for the first step and the last.",
                                  per_atom(loglik, result->heldout_atoms), 4));
    }
    row.push_back(number_figure("search.seconds", "Seconds",
                                "From the click on Search to the result", searching_.seconds(), 2));
    figures(row);
  }

  void draw_steps() {
    const std::vector<jobs::SearchStep>& steps = searching_.steps();
    const size_t selected = searching_.selected();
    const float height = remaining_height(px(300), reserved_);
    const float width = std::floor(ImGui::GetContentRegionAvail().x * 0.46F);
    const bool predictive = searching_.is_predictive();
    const float plot_height = std::floor(height * (predictive ? 0.42F : 0.52F));
    std::optional<size_t> clicked;
    ImGui::BeginGroup();
    {
      const Card card("plot", {width, plot_height},
                      predictive ? "Held-out log-loss by step" : "Score by step");
      const Chart chart("search.plot");
      const char* measure = predictive ? "Log-loss" : "Score";
      LinePlot plot{
          "Step", measure, predictive ? 3 : 1, {{measure, {}, theme().category(0)}}, selected};
      for (const jobs::SearchStep& step : steps) {
        plot.series.front().values.push_back(
            (predictive ? step.heldout_logloss : step.score).value_or(NAN));
      }
      clicked = draw_line_plot("search.plot", plot);
    }
    const ImVec2 rest(width, height - plot_height - ImGui::GetStyle().ItemSpacing.y);
    if (predictive) {
      const Card card("findings", rest, "What it found", "largest gains first");
      const std::optional<jobs::SearchResult>& result = searching_.job().result;
      if (result) {
        export_menu("search.findings",
                    {csv_export("findings", [&] { return finding_rows(result->findings); })});
        draw_findings(result->findings);
      } else {
        empty_state("search.no-findings", "Not yet",
                    "They are told once a search has run to its end.");
      }
    } else {
      const Card card("runners-up", rest, "Runners-up", "with estimated gains");
      export_menu("search.runners-up",
                  {csv_export("runners-up", [&] { return runner_up_rows(steps[selected]); })});
      draw_runners_up(steps[selected]);
    }
    ImGui::EndGroup();
    ImGui::SameLine();
    {
      const Card card("timeline", {0, height}, "Steps", "click one to choose its model");
      export_menu("search.steps", {csv_export("steps", [&] { return step_rows(steps); })});
      if (const auto step = timeline_.draw(steps, selected)) {
        clicked = step;
      }
    }
    mirror::text("search.selected", fmt::format("Step {} is selected", selected),
                 static_cast<double>(selected));
    if (clicked) {
      searching_.select(*clicked);
    }
  }

  Session& session_;
  Searching searching_;
  SearchOptions options_;
  Timeline timeline_;
  float options_height_ = 0;
  float reserved_ = 0;  // under the results
};

}  // namespace

View make_search_view(Session& session) {
  return {"Search", "Learn the model's structure from the data", Icon::branches,
          std::make_unique<SearchPanel>(session)};
}

}  // namespace lohmm::ui
