#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "export/csv_number.h"
#include "export/export.h"
#include "jobs/frame/command_line.h"
#include "platform/mirror.h"
#include "platform/program.h"
#include "plots/bar_list.h"
#include "session.h"
#include "settings.h"
#include "views/program/goals.h"
#include "views/program/parts.h"
#include "views/query/samples.h"
#include "views/views.h"
#include "widgets/command_line.h"
#include "widgets/fields.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

std::vector<std::string> goals_in(const std::string& field) {
  const std::string goal = bare_goal(field);
  return goal.empty() ? std::vector<std::string>() : std::vector{goal};
}

Rows answer_rows(const std::vector<jobs::LpadAnswer>& answers) {
  Rows rows{{"goal", "probability", "logprob"}};
  for (const jobs::LpadAnswer& answer : answers) {
    rows.push_back({answer.goal, csv_number(answer.probability), csv_number(answer.logprob)});
  }
  return rows;
}

class QueryPanel final : public Panel {
 public:
  explicit QueryPanel(const Session& session) : session_(session) {
    job_.on_reply = [this] {
      take_reply();
    };
    prior_.on_reply = [this] {
      mark_priors();
    };
  }

  void draw() override {
    draw_fields();
    follow();
    draw_figures();
    const std::string command = jobs::command_line(request_, session_.limits());
    const float reserved = command_line_height(command);
    const auto rows = static_cast<float>(std::max<size_t>(bars_.size(), 4));
    const float most = std::max(std::floor(remaining_height(0, reserved) * 0.55F), px(150));
    draw_answers({0, problems_.empty() ? std::min(px(50) + rows * px(23), most) : most});
    samples_.draw(remaining_height(px(140), reserved));
    draw_command_line("query", command);
  }

 private:
  void follow() {
    const std::pair revisions(session_.editor_model().revision, session_.limits_revision());
    const bool edited = std::exchange(revisions_, revisions) != revisions;
    const jobs::LpadQueryRequest wanted{session_.editor_model().name, goals_in(query_),
                                        goals_in(evidence_)};
    if (edited || wanted.fields() != std::as_const(request_).fields()) {
      request_ = wanted;
      prior_.clear();
      job_.start(request_, platform::Lane::long_running);
    }
    if (edited) {
      examples_ = platform::program().goals;
      samples_.ask(request_.program);
      platform::request_frame();
    }
  }

  void take_reply() {
    result_ = std::move(job_.result);
    bars_.clear();
    if (!result_) {
      problems_ = job_.failure ? problems_of(*job_.failure) : std::vector<Diagnostic>();
      // A program that has just been opened is not at fault for asking nothing.
      std::erase_if(problems_, [](auto& one) { return one.message == "there is no query"; });
      return;
    }
    problems_ = result_->diagnostics;
    for (const jobs::LpadAnswer& answer : result_->answers) {
      bars_.push_back({answer.goal,
                       format_probability(answer.probability),
                       answer.probability,
                       {},
                       fmt::format("Probability: {:.10g}", answer.probability)});
    }
    if (!request_.evidence.empty()) {
      prior_.start(jobs::LpadQueryRequest{request_.program, request_.queries},
                   platform::Lane::long_running);
    }
  }

  void mark_priors() {
    if (!prior_.result) {
      return;
    }
    std::map<std::string, double> priors;
    for (const jobs::LpadAnswer& answer : prior_.result->answers) {
      priors[answer.goal] = answer.probability;
    }
    for (Bar& bar : bars_) {
      bar.marker = priors[bar.label];
      bar.detail += fmt::format("\nBefore the evidence: {:.10g}", priors[bar.label]);
    }
  }

  void draw_fields() {
    const float width = column_width(2);
    text_field({"query.goal", "Query",
                "A goal such as a(X), \\+ b. Each instance gets an answer. With none, the "
                "program's query facts are answered."},
               query_, width);
    ImGui::SameLine();
    text_field({"query.evidence", "Evidence",
                "What is known to hold, such as a, \\+ b. The program's evidence facts count too."},
               evidence_, width);
    if (examples_.empty()) {
      paragraph("A comment line such as  % ?- a given b.  becomes a button here.", muted_ink());
    } else if (const auto chosen = draw_example_goals("query", examples_)) {
      constexpr std::string_view given = " given ";
      const size_t place = chosen->find(given);
      query_ = chosen->substr(0, place);
      evidence_ = place == std::string::npos ? "" : chosen->substr(place + given.size());
      platform::request_frame();
    }
  }

  void draw_figures() const {
    const jobs::LpadQueryResult none;
    const jobs::LpadQueryResult& result = result_ ? *result_ : none;
    const auto known = [&](auto value) {
      return result_ ? std::optional(static_cast<double>(value)) : std::nullopt;
    };
    std::vector<Figure> row{
        number_figure("query.probability", "P(some answer)",
                      "The probability that some instance of the first query holds, given the "
                      "evidence",
                      known(result.probability), 3),
        number_figure("query.evidence-probability", "P(evidence)",
                      "The probability of the evidence", known(result.evidence_probability), 3),
        number_figure("query.choices", "Choices", "Ground clauses that choose among their heads",
                      known(result.choices), 0),
        number_figure("query.nodes", "Diagram nodes",
                      "The size of the decision diagram that gives the exact answer",
                      known(result.nodes), 0)};
    for (Figure* figure : {row.data(), &row[1]}) {
      figure->text = figure->value ? format_probability(*figure->value) : figure->text;
    }
    figures(row);
  }

  void draw_answers(ImVec2 size) const {
    const std::string status = job_.running()  ? "Working…"
                               : !result_      ? "none"
                               : prior_.result ? "ticks: before the evidence"
                                               : counted(bars_.size(), "answer");
    const Card card("answers", size, "Answers", status);
    mirror::text("query.status", status);
    draw_problems("query", problems_, request_.program);
    if (result_ && !bars_.empty()) {
      const Chart chart("query.answers",
                        {csv_export("answers", [&] { return answer_rows(result_->answers); })});
      draw_bar_list("query.answers", bars_);
    } else if (!result_ && problems_.empty() && !job_.running()) {
      empty_state("query.hint", "Nothing is asked yet",
                  "Type a query above, or add a fact query(Goal) to the program.");
    } else if (result_) {
      empty_state("query.hint", "No instance can hold", "The query has probability 0.");
    }
  }

  const Session& session_;
  std::pair<size_t, size_t> revisions_;  // Of the program and the limits.
  std::vector<std::string> examples_;
  jobs::LpadQueryRequest request_;
  Job<jobs::LpadQuery> job_;
  Job<jobs::LpadQuery> prior_;
  // These stay while the next answer is worked out, so that typing does not make them flicker.
  std::optional<jobs::LpadQueryResult> result_;
  std::vector<Diagnostic> problems_;
  std::vector<Bar> bars_;
  Samples samples_;
  std::string query_;
  std::string evidence_;
  Setting kept_query_{"query.goal", query_, at_most_bytes(most_goal_bytes)};
  Setting kept_evidence_{"query.evidence", evidence_, at_most_bytes(most_goal_bytes)};
};

}  // namespace

View make_query_view(Session& session) {
  return {"Query",
          "The LPAD's exact probabilities, and samples from it",
          Icon::bars,
          std::make_unique<QueryPanel>(session),
          {ModelKind::lpad}};
}

}  // namespace lohmm::ui
