#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "export/csv_number.h"
#include "export/export.h"
#include "plots/line_plot.h"
#include "views/common.h"
#include "views/train/comparison.h"
#include "views/train/train_options.h"
#include "views/train/training.h"
#include "views/views.h"
#include "widgets/command_line.h"
#include "widgets/controls.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

/// With held-out data the curves are per atom, since totals of different sizes do not compare.
LinePlot plot_of(const jobs::TrainProgress& progress, size_t leading_run) {
  const bool per_atom = progress.heldout_atoms > 0;
  LinePlot plot{"Update", per_atom ? "Log-likelihood per atom" : "Log-likelihood",
                per_atom ? 4 : 2};
  const auto scaled = [&](const auto& history, size_t atoms) {
    const auto divisor = static_cast<double>(per_atom ? std::max<size_t>(atoms, 1) : 1);
    std::vector<double> values;
    values.reserve(history.size());
    for (const auto& value : history) {
      values.push_back(std::optional<double>(value).value_or(NAN) / divisor);
    }
    return values;
  };
  for (size_t index = 0; index < progress.runs.size(); ++index) {
    if (index != leading_run) {
      plot.series.push_back({"Other runs",
                             scaled(progress.runs[index].history, progress.training_atoms),
                             mix(theme().surface, theme().muted, 0.45F), true});
    }
  }
  const jobs::TrainRun& run = progress.runs.at(leading_run);
  if (per_atom) {
    plot.series.push_back(
        {"Held out", scaled(run.heldout_history, progress.heldout_atoms), theme().category(1)});
  }
  plot.series.push_back(
      {"Training data", scaled(run.history, progress.training_atoms), theme().category(0)});
  return plot;
}

Rows curve_rows(const jobs::TrainProgress& progress) {
  Rows rows{{"restart", "update", "loglik", "heldout_loglik"}};
  for (size_t restart = 0; restart < progress.runs.size(); ++restart) {
    const jobs::TrainRun& run = progress.runs[restart];
    for (size_t update = 0; update < run.history.size(); ++update) {
      rows.push_back(
          {std::to_string(restart), std::to_string(update), csv_number(run.history[update]),
           update < run.heldout_history.size() ? csv_number(run.heldout_history[update]) : ""});
    }
  }
  return rows;
}

class TrainPanel final : public Panel {
 public:
  explicit TrainPanel(Session& session) : session_(session), training_(session), runs_(session) {
    training_.on_result = [this] {
      runs_.add(training_.request(), training_.command_line(), *training_.job().result);
    };
  }

  void draw() override {
    if (!require_data(session_)) {
      return;
    }
    runs_.follow_data();
    draw_actions();
    draw_tabs();
    if (compares_) {
      draw_all_runs();
    } else {
      draw_this_run();
    }
    {
      const Card card("options", {});
      ImGui::BeginDisabled(training_.job().running());
      options_.draw();
      ImGui::EndDisabled();
    }
    options_height_ = ImGui::GetItemRectSize().y + ImGui::GetStyle().ItemSpacing.y;
  }

 private:
  void draw_tabs() {
    const size_t count = runs_.all().size();
    const std::string compare = count > 0 ? fmt::format("Compare ({})", count) : "Compare";
    const bool chosen =
        segments({{"train.tab.run", "This run", "The figures and the curve of the last run"},
                  {"train.tab.compare", compare.c_str(),
                   "All runs on this data, and models with different numbers of hidden values"}},
                 compares_ ? 1 : 0) == 1;
    if (std::exchange(compares_, chosen) != chosen) {
      platform::request_frame();
    }
    if (compares_) {
      hidden_range_.draw(runs_, options_.request());
    }
  }

  void draw_this_run() const {
    const bool current = training_.job().running() || !training_.is_outdated();
    const std::string command = current ? training_.command_line() : "";
    if (current) {
      draw_messages();
    }
    draw_figures(current ? training_.figures() : Training::Figures{}, current);
    draw_plot(current, options_height_ + command_line_height(command));
    draw_command_line("train", command);
  }

  void draw_all_runs() {
    if (const auto& failure = runs_.failure() ? runs_.failure() : training_.job().failure) {
      callout("compare.error", Severity::error, "A run failed", abridged(*failure));
    }
    const std::string command = runs_.selected() != nullptr ? runs_.selected()->command : "";
    draw_comparison(runs_,
                    remaining_height(px(340), options_height_ + command_line_height(command)));
    draw_command_line("compare", command);
  }

  void draw_actions() {
    const bool running = training_.job().running();
    const bool ready = session_.editor_model().view.has_value();
    if (running) {
      if (button({"train.stop", "Stop", "Stop now, and keep the best model so far"}, Look::plain,
                 true, px(88))) {
        training_.stop();
      }
    } else if (button({"train.start", "Train",
                       "Fit the probabilities of the editor's model to the data by Baum-Welch. "
                       "Your text stays as it is."},
                      Look::primary, ready, px(88))) {
      training_.start(options_.request());
    }
    if (compares_ && !running) {
      draw_run_status("compare.status", runs_.status());
      if (const KeptRun* run = runs_.selected()) {
        draw_model_actions(run->model);
      }
      return;
    }
    draw_run_status("train.status",
                    ready || running
                        ? training_.status()
                        : why_no_model(session_, "Mend the model's errors to train it."));
    if (!running && session_.trained()) {
      draw_model_actions(*session_.trained());
    }
  }

  void draw_messages() const {
    const PooledTraining& job = training_.job();
    if (job.failure) {
      callout("train.error", Severity::error, "Training failed", abridged(*job.failure));
    } else if (job.result) {
      callout_for_remarks("train.remarks", new_remarks(job.result->diagnostics, session_.data()));
    }
  }

  void draw_figures(const Training::Figures& known, bool current) const {
    std::vector<Figure> row{
        number_figure(
            "train.loglik", "Log-likelihood",
            "The natural logarithm of the probability of the sequences trained on, or after "
            "Stop of all sequences. Higher is better.",
            known.loglik, 2),
        number_figure("train.per-atom", "Per atom",
                      "The log-likelihood divided by the number of atoms",
                      per_atom(known.loglik, known.atoms), 4)};
    if (known.heldout_atoms > 0) {
      row.push_back(
          number_figure("train.heldout", "Held out",
                        "The log-likelihood per atom of the sequences that were set aside",
                        per_atom(known.heldout_loglik, known.heldout_atoms), 4));
    } else {
      row.push_back(
          number_figure("train.aic", "AIC",
                        "Akaike's criterion: the fit, less a price for each free parameter. "
                        "Lower is better.",
                        known.aic, 1));
    }
    row.push_back(
        number_figure("train.bic", "BIC",
                      "The Bayesian criterion: like AIC, but the price of a parameter grows "
                      "with the data. Lower is better.",
                      known.bic, 1));
    const bool timed = current && training_.seconds() > 0;
    row.push_back(number_figure("train.seconds", "Seconds", "From the click on Train to the result",
                                timed ? std::optional(training_.seconds()) : std::nullopt, 2));
    figures(row);
  }

  void draw_plot(bool current, float reserved) const {
    const Card card("plot", {0, remaining_height(px(180), reserved)}, "Learning curve");
    const jobs::TrainProgress& progress = training_.progress();
    if (training_.job().running()) {
      const ImVec2 corner = ImGui::GetWindowPos() + px(8, 1);
      const float width =
          (ImGui::GetWindowWidth() - px(16)) * static_cast<float>(progress.fraction);
      ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + ImVec2(width, px(3)),
                                                theme().accent);
    }
    if (current && !progress.runs.empty() && !progress.runs.front().history.empty()) {
      const Chart chart("train.plot", {csv_export("curve", [&] { return curve_rows(progress); })});
      draw_line_plot("train.plot", plot_of(progress, training_.leading_run()));
    } else if (training_.job().running()) {
      empty_state("train.hint", "Preparing…", "The model is being grounded on the data.");
    } else {
      empty_state("train.hint", "Press Train",
                  fmt::format("It fits {} to {}, and the log-likelihood climbs here, update by "
                              "update. Model and Decode then show what was learned.",
                              session_.editor_model().name, session_.data().title()));
    }
  }

  Session& session_;
  Training training_;
  KeptRuns runs_;
  HiddenRange hidden_range_;
  bool compares_ = false;
  TrainOptions options_;
  float options_height_ = 0;
};

}  // namespace

View make_train_view(Session& session) {
  return {"Train", "Fit the model's probabilities to the data", Icon::curve,
          std::make_unique<TrainPanel>(session)};
}

}  // namespace lohmm::ui
