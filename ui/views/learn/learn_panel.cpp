#include <fmt/core.h>

#include <cmath>

#include "platform/mirror.h"
#include "views/common.h"
#include "views/learn/learn_plots.h"
#include "views/learn/learning.h"
#include "views/learn/rule_list.h"
#include "views/program/parts.h"
#include "views/views.h"
#include "widgets/command_line.h"
#include "widgets/controls.h"
#include "widgets/format.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

Figure score_figure(const Control& about, const std::optional<jobs::LpadScoreResult>& score) {
  const auto mean = score ? per_atom(score->loglik, score->interpretations.size()) : std::nullopt;
  return {about.name, about.label, about.help, score ? format_loglik(mean, 3) : "–", mean};
}

class LearnPanel final : public Panel {
 public:
  explicit LearnPanel(const Session& session) : session_(session), form_(session) {}

  void draw() override {
    {
      const Card card("options", {});
      ImGui::BeginDisabled(learning_.running());
      form_.draw();
      ImGui::EndDisabled();
    }
    draw_actions();
    draw_phases(learning_.progress(), learning_.finished());
    draw_problems("learn", new_remarks(learning_.problems(), session_.data()),
                  session_.editor_model().name);
    const float reserved = command_line_height(learning_.command_line());
    if (const std::optional<jobs::LpadLearnResult>& best = learning_.best()) {
      draw_figures(*best);
      draw_result(*best, remaining_height(px(220), reserved));
    } else {
      draw_hint(remaining_height(px(140), reserved));
    }
    draw_command_line("learn", learning_.command_line());
  }

 private:
  void draw_actions() {
    if (learning_.running()) {
      if (button({"learn.stop", "Stop", "Stop now, and keep the best program so far"}, Look::plain,
                 true, px(88))) {
        learning_.stop();
      }
    } else if (button({"learn.start", "Learn",
                       "Learn rules and their probabilities. Your text stays as it is."},
                      Look::primary, true, px(88))) {
      learning_.start(form_.plan(), session_.limits());
    }
    const std::optional<jobs::LpadLearnResult>& best = learning_.best();
    draw_run_status("learn.status", learning_.status(), best && !learning_.running());
    if (best && !learning_.running()) {
      draw_model_actions(learning_.save_name(), best->text);
    }
  }

  void draw_hint(float height) const {
    const Card card("hint", {0, height});
    if (learning_.running()) {
      empty_state("learn.hint", "Preparing…", "The rules appear here as they are found.");
    } else {
      empty_state("learn.hint", "Press Learn",
                  fmt::format("ALLPAD looks for rules that hold in {}, and chooses those that "
                              "explain it best. It sees only which atoms are true.",
                              form_.plan().source));
    }
  }

  void draw_figures(const jobs::LpadLearnResult& best) const {
    std::vector<Figure> row{number_figure("learn.rules", "Rules", "In the learned program",
                                          static_cast<double>(best.rules.size()), 0)};
    if (best.test) {
      row.push_back(score_figure({"learn.exact", "Held out",
                                  "The learned program's mean log-likelihood on samples that it "
                                  "has not seen. Higher is better."},
                                 learning_.learned_score()));
      row.push_back(number_figure("learn.loglik", "Smoothed",
                                  "The same with default rules, which use a head's overall "
                                  "frequency where no chosen rule applies. No case is impossible.",
                                  best.test->loglik, 3));
      row.push_back(number_figure("learn.naive-bayes", "Naive Bayes",
                                  "The same with default rules alone", best.test->naive_bayes, 3));
      row.push_back(score_figure(
          {"learn.generator", "Generator", "The same for the program that the samples came from"},
          learning_.generator_score()));
    } else {
      row.push_back(number_figure("learn.interpretations", "Distinct cases",
                                  "How many different interpretations the data has",
                                  static_cast<double>(best.interpretations), 0));
    }
    row.push_back(number_figure("learn.time", "Seconds", "From the click on Learn to the result",
                                learning_.seconds(), 2));
    figures(row);
  }

  void draw_result(const jobs::LpadLearnResult& best, float height) {
    {
      const Card card(
          "rules", {std::floor(ImGui::GetContentRegionAvail().x * 0.66F), height},
          "Rules and their support",
          fmt::format("from {} found", format_count(best.definite_found + best.disjunctive_found)));
      rules_.draw(best.rules, learning_.revision());
    }
    ImGui::SameLine();
    const Card card("solver", {0, height}, "Solver", best.optimal ? "proved optimal" : "");
    if (best.optimal) {
      mirror::text("learn.optimal", "The solver proved this choice optimal");
    }
    draw_solver_plot(learning_.progress().history);
  }

  const Session& session_;
  LearnForm form_;
  Learning learning_;
  RuleList rules_;
};

}  // namespace

View make_learn_view(Session& session) {
  return {"Learn",
          "Learn an LPAD's rules from data, with ALLPAD",
          Icon::curve,
          std::make_unique<LearnPanel>(session),
          {ModelKind::lpad}};
}

}  // namespace lohmm::ui
