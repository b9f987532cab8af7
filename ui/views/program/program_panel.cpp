#include <fmt/format.h>

#include <utility>

#include "platform/mirror.h"
#include "session.h"
#include "settings.h"
#include "views/program/answer.h"
#include "views/program/explanation.h"
#include "views/program/goals.h"
#include "views/program/parts.h"
#include "views/views.h"
#include "widgets/command_line.h"
#include "widgets/fields.h"
#include "widgets/layout.h"
#include "widgets/option_fields.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

enum class ResultTab : uint8_t { answer, graph, tree };

constexpr size_t million = 1'000'000;

class ProgramPanel final : public Panel {
 public:
  explicit ProgramPanel(const Session& session) : session_(session) {}

  void keep_up() override {
    const size_t revision = session_.editor_model().revision;
    if (std::exchange(revision_, revision) == revision) {
      return;
    }
    if (queries_.follow_editor()) {
      tab_ = ResultTab::answer;
    }
    const std::vector<std::string>& examples = queries_.program().goals;
    if (goal_.empty() && !examples.empty()) {
      goal_ = examples.front();
    }
  }

  void draw() override {
    draw_goal();
    draw_examples();
    draw_tabs();
    if (queries_.failure()) {
      callout("program.error", Severity::error, "The program cannot run",
              queries_.failure()->message);
    }
    draw_problems("program", queries_.result().diagnostics, queries_.program().name);
    const jobs::PrismRequest& request = queries_.request();
    const std::string command =
        request.program.empty()
            ? ""
            : prism_command(request, session_.limits(), switches_name(request.program));
    draw_result(command_line_height(command));
    draw_command_line("program", command);
  }

 private:
  void ask(const std::string& goal, ResultTab tab) {
    tab_ = tab;
    const std::string bare = bare_goal(goal);
    const bool explain = tab != ResultTab::answer;
    queries_.start({.goal = explain ? goal_to_explain(bare) : bare,
                    .explain = explain,
                    .max_steps = uint64_t{million_steps_} * million,
                    .seed = options_.seed});
    platform::request_frame();
  }

  void draw_goal() {
    constexpr Control field{"program.goal", "Goal",
                            "A Prolog goal, such as prob(G, P), viterbif(G) or sample(G). Enter "
                            "runs it. With none, prism_main runs."};
    const float width = std::max(px(64), button_width("Explain"));
    FieldFlow flow;
    const float gaps = 3 * ImGui::GetStyle().ItemSpacing.x + px(1);
    const float room = ImGui::GetContentRegionAvail().x - 3 * width - gaps;
    text_field(field, goal_, flow.next(std::max(room, px(160))));
    const bool entered = ImGui::IsItemDeactivated() && ImGui::IsKeyPressed(ImGuiKey_Enter);
    const bool idle = !queries_.running();
    flow.next_unlabelled(width);
    if (!idle) {
      if (button({"program.stop", "Stop", "End the query now"}, Look::primary, true, width)) {
        queries_.stop();
      }
    } else if (button({"program.run", "Run", "Solve the goal once"}, Look::primary, true, width) ||
               entered) {
      ask(goal_, ResultTab::answer);
    }
    if (button({"program.explain", "Explain",
                "Show the goal's support graph and its best explanation. Of prob(G) and the "
                "like, G is explained."},
               Look::plain, idle && !goal_.empty(), flow.next_unlabelled(width))) {
      ask(goal_, tab_ == ResultTab::tree ? ResultTab::tree : ResultTab::graph);
    }
    if (button({"program.train", "Train",
                "Fit the switches to data: run the program's first example that learns, or "
                "else the goal learn"},
               Look::plain, idle, flow.next_unlabelled(width))) {
      ask(goal_to_train(queries_.program().goals), ResultTab::answer);
    }
  }

  void draw_examples() {
    const std::vector<std::string> goals = queries_.program().goals;
    if (goals.empty()) {
      paragraph(
          "Try prob(G), viterbif(G) or sample(G) for a goal G of the program. A comment "
          "line such as  % ?- prob(G).  becomes a button here.",
          muted_ink());
      return;
    }
    if (const auto chosen = draw_example_goals("program", goals)) {
      goal_ = *chosen;
      ask(goal_, ResultTab::answer);
    }
  }

  void draw_tabs() {
    const auto chosen = static_cast<ResultTab>(segments(
        {{"program.tab.answer", "Answer", "The output, the learning curve and the switches"},
         {"program.tab.graph", "Support graph", "All explanations, with shared subgoals"},
         {"program.tab.tree", "Best explanation", "The likeliest proof, as a tree"}},
        static_cast<size_t>(tab_)));
    if (std::exchange(tab_, chosen) != chosen) {
      platform::request_frame();
    }
    constexpr Control reset{"program.reset", "Reset",
                            "Each query goes on from the switches of the last. Go back to the "
                            "program's own."};
    constexpr Control options{"program.options", "Options…",
                              "The seed, the step limit, and the files that the program may read"};
    const float buttons = button_width(reset.label) + button_width(options.label) + px(8);
    ImGui::SameLine();
    draw_text(ImGui::GetCursorScreenPos() + ImVec2(px(4), ImGui::GetFrameHeight() / 2),
              queries_.status(), muted_ink(), {0, 0.5F},
              ImGui::GetContentRegionAvail().x - buttons - px(12));
    mirror::text("program.status", queries_.status());
    ImGui::Dummy({});
    same_line_right(buttons);
    if (button(reset, Look::plain, !queries_.running() && !queries_.saved().empty())) {
      queries_.reset_switches();
    }
    ImGui::SameLine();
    if (begin_drawer(options)) {
      draw_options();
      ImGui::EndPopup();
    }
  }

  void draw_options() {
    const float width = px(230);
    fields_.draw(options_.seed, width);
    number_field(fields_.control(&options_.max_steps, "steps"), million_steps_, 1, million, width);
    const std::vector<std::string>& files = queries_.program().files;
    const std::string names =
        files.empty() ? "None. Open or drop them." : fmt::format("{}", fmt::join(files, ", "));
    label("Files that it may read", caption_ink());
    paragraph(names);
    mirror::text("program.files", names);
    if (button({"program.files.close", "Close the files", "Undo brings them back"}, Look::plain,
               !files.empty())) {
      platform::close_program_files();
    }
  }

  void draw_result(float reserved) {
    const std::optional<jobs::SupportView>& support = queries_.result().support;
    if (tab_ == ResultTab::answer) {
      answer_.draw(queries_, reserved);
    } else if (!support || support->nodes.empty()) {
      empty_state("program.hint", queries_.running() ? "Searching…" : "Nothing is explained yet",
                  "Type a goal of the program, and press Explain.");
    } else if (tab_ == ResultTab::graph) {
      explanation_.draw_graph(*support, reserved);
    } else {
      explanation_.draw_tree(*support, reserved);
    }
  }

  const Session& session_;
  size_t revision_ = 0;
  Queries queries_;
  Answer answer_;
  Explanation explanation_;
  ResultTab tab_ = ResultTab::answer;
  std::string goal_;
  jobs::PrismRequest options_;
  OptionFields fields_{"program", options_};
  size_t million_steps_ = static_cast<size_t>(options_.max_steps / million);
  Setting kept_goal_{"program.goal", goal_, at_most_bytes(most_goal_bytes)};
  Setting kept_seed_{"program.seed", options_.seed, [this](uint64_t& seed) {
                       between(0, fields_.option(&seed).on_page.most)(seed);
                     }};
  Setting kept_steps_{"program.million_steps", million_steps_, between(1, million)};
};

}  // namespace

View make_program_view(Session& session) {
  return {"Program",
          "Query, train and explain the PRISM program",
          Icon::branches,
          std::make_unique<ProgramPanel>(session),
          {ModelKind::prism}};
}

}  // namespace lohmm::ui
