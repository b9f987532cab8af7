#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "export/export.h"
#include "jobs/page/graph_dot.h"
#include "platform/mirror.h"
#include "settings.h"
#include "views/common.h"
#include "views/graph/model_picture.h"
#include "views/graph/paced_training.h"
#include "views/views.h"
#include "widgets/controls.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

constexpr Control threshold_control{"graph.threshold", "Hide below",
                                    "Hide the transitions with less probability than this. Each "
                                    "body keeps a way in, and its likeliest way out."};

/// A made model's lines may differ from the editor's, so the clause is looked up there.
size_t line_in(const ModelFile& model, const jobs::GraphEdge& edge) {
  size_t line = 0;
  for (size_t body = 0; model.view && body < model.view->bodies.size(); ++body) {
    for (const jobs::TransitionView& transition : model.view->bodies[body].transitions) {
      if (transition.clause == edge.clause && (line == 0 || transition.line == edge.line)) {
        line = transition.line;
      }
    }
  }
  return line;
}

void mend_choices(jobs::GraphRequest& choices) {
  if (choices.threshold) {
    choices.threshold = std::clamp(*choices.threshold, 0.0, 1.0);
  }
}

/// Returns whether the user moved it.
bool threshold_slider(double& threshold) {
  // Small thresholds matter most, so the slider holds the square root.
  auto root = static_cast<float>(std::sqrt(threshold));
  const ImU32 grab = mix(theme().surface, theme().accent, 0.35F);
  ImGui::PushStyleColor(ImGuiCol_SliderGrab, grab);
  ImGui::PushStyleColor(ImGuiCol_SliderGrabActive, grab);
  ImGui::PushStyleVar(ImGuiStyleVar_GrabMinSize, px(12));
  ImGui::PushStyleVar(ImGuiStyleVar_GrabRounding, px(4));
  ImGui::SetNextItemWidth(px(160));
  const bool moved = ImGui::SliderFloat("##threshold", &root, 0, 1, "", ImGuiSliderFlags_NoInput);
  ImGui::PopStyleVar(2);
  ImGui::PopStyleColor(2);
  threshold = moved ? std::round(root * root * 100) / 100.0 : threshold;
  draw_text((ImGui::GetItemRectMin() + ImGui::GetItemRectMax()) / 2,
            fmt::format("{} {:.2f}", threshold_control.label, threshold), {}, {0.5F, 0.5F});
  mirror::control(threshold_control.name, threshold_control.label, threshold);
  tooltip(threshold_control.help);
  return moved;
}

class GraphPanel final : public Panel {
 public:
  explicit GraphPanel(Session& session) : session_(session), training_(session) {
    graph_.on_reply = [this] {
      if (graph_.result) {
        picture_.show(std::move(*graph_.result));
        live_text_.clear();
      }
    };
    live_.on_reply = [this] {
      if (live_.result) {
        picture_.move_to(*live_.result);
      }
    };
  }

  void keep_up() override {
    training_.advance();
  }

  void draw() override {
    const bool live = training_.running() || !session_.training_text.empty();
    if (live) {
      ImGui::AlignTextToFramePadding();
      label("This is the editor's model as it is being trained.", muted_ink());
    } else {
      draw_choice();
    }
    const ModelFile& model = live ? session_.editor_model() : session_.shown_model();
    // The old picture stays while a made model is checked, so that the view does not flicker.
    const bool awaited = &model != &session_.editor_model() && picture_.latest().transitions > 0;
    if (!awaited && !require_model(session_, model)) {
      return;
    }
    draw_training();
    follow(model, live);
    if (graph_.failure) {
      if (draw_failure("graph.error", "There is no graph", *graph_.failure)) {
        asked_ = {};
      }
      return;
    }
    draw_card(model);
  }

 private:
  /// At the same height whatever it holds, so that the picture stays in place.
  void draw_choice() {
    ImGui::AlignTextToFramePadding();
    draw_model_choice(session_);
  }

  void draw_training() {
    const bool elsewhere = !session_.training_text.empty();
    const bool has_data = !session_.data().names.empty();
    if (training_.running()) {
      if (button({"graph.stop", "Stop", "Stop, and keep the model so far as the trained one"},
                 Look::primary, true, px(84))) {
        training_.stop();
      }
    } else if (button({"graph.train", "Train",
                       "Train the editor's model slowly, to watch the probabilities move. The "
                       "Train view is faster and has the options."},
                      Look::primary, has_data && !elsewhere && session_.editor_model().view,
                      px(84))) {
      training_.start();
    }
    std::string status = elsewhere ? "Following the run in the Train view" : training_.status();
    if (status.empty()) {
      status = has_data ? "Watch the arrows change width as the model learns from the data."
                        : "Open some data to train on.";
    }
    draw_run_status("graph.status", status, false);
    if (training_.loglik()) {
      mirror::text("graph.loglik", format_loglik(training_.loglik()), training_.loglik());
    }
    if (training_.failure()) {
      callout("graph.train.error", Severity::error,
              "Training failed. Its options are in the Train view", abridged(*training_.failure()));
    }
  }

  /// What suited one file need not suit the next.
  jobs::GraphRequest choices() const {
    const std::string& name = session_.editor_model().name;
    return choices_.model == name ? choices_ : jobs::GraphRequest{name};
  }

  void follow(const ModelFile& model, bool live) {
    const jobs::GraphRequest chosen = choices();
    const Asked wanted{model.revision, live, chosen.threshold, chosen.compact};
    // A drag of the slider waits for each picture, rather than end one worker after another.
    const bool held = ImGui::IsAnyItemActive() && (graph_.running() || picture_.diagram().busy());
    if (model.view && wanted != asked_ && !held) {
      asked_ = wanted;
      live_.cancel();
      graph_.start(jobs::GraphRequest{model.name, chosen.threshold, chosen.compact});
    }
    const std::string& text = training_.running() ? training_.text() : session_.training_text;
    if (!text.empty() && text != live_text_ && !live_.running() && !graph_.running()) {
      const jobs::GraphRequest request{"/graph-live.lohmm", 1, true};
      live_text_ = text;
      platform::put_file(request.model, text);
      live_.start(request);
    }
  }

  void draw_options() {
    const jobs::GraphResult& graph = picture_.latest();
    const float top = ImGui::GetCursorPosY();
    double threshold = choices().threshold.value_or(graph.threshold);
    if (threshold_slider(threshold)) {
      choices_ = choices();
      choices_.threshold = threshold;
    }
    ImGui::SameLine(0, px(12));
    ImGui::SetCursorPosY(top + px(6));
    bool compact = choices().compact.value_or(graph.compact);
    const bool before = compact;
    checkbox({"graph.compact", "Compact",
              "Leave out the outputs, and lead transitions straight to the bodies that their heads "
              "fall under"},
             compact);
    if (compact != before) {
      choices_ = choices();
      choices_.compact = compact;
    }
    const float buttons = Diagram::buttons_width() + export_button_width();
    const size_t shown = graph.shown_transitions;
    const bool busy = graph_.running() || picture_.is_behind();
    const std::string count = (shown < graph.transitions ? format_count(shown) + " of " : "") +
                              counted(graph.transitions, "transition");
    ImGui::SameLine(0, px(14));
    ImGui::SetCursorPosY(top);
    const float room = ImGui::GetContentRegionAvail().x - buttons - px(6);
    if (room > px(40)) {
      draw_text(ImGui::GetCursorScreenPos() + px(0, 15),
                picture_.diagram().busy() ? "Laying out…" : count, caption_ink(), {0, 0.5F}, room);
    }
    if (!busy) {
      mirror::text("graph.shown", count, static_cast<double>(shown));
    }
    ImGui::Dummy({});
    if (room > 0) {
      same_line_right(buttons);
    }
    picture_.diagram().draw_buttons();
  }

  void draw_card(const ModelFile& model) {
    const Card card("graph", {0, remaining_height(px(300))});
    draw_options();
    const auto save_dot = [&] {
      platform::download(stem(model.name) + ".dot", jobs::write_dot(picture_.latest(), true));
    };
    const Chart chart("graph", {{"dot", "DOT, for Graphviz", save_dot}});
    if (const jobs::GraphEdge* clicked = picture_.draw()) {
      platform::reveal_line(line_in(session_.editor_model(), *clicked));
    }
  }

  /// What the last graph was asked for.
  struct Asked {
    size_t revision = 0;
    bool live = false;
    std::optional<double> threshold;
    std::optional<bool> compact;

    bool operator==(const Asked&) const = default;
  };

  Session& session_;
  PacedTraining training_;
  ModelPicture picture_;
  jobs::GraphRequest choices_;  // the user's, for the file that they name
  Setting kept_choices_{"graph.options", choices_, mend_choices};
  Asked asked_;
  Job<jobs::Graph> graph_;
  Job<jobs::Graph> live_;  // the model in training, for its probabilities
  std::string live_text_;
};

}  // namespace

View make_graph_view(Session& session) {
  return {"Graph", "The model as a picture, in the papers' notation", Icon::graph,
          std::make_unique<GraphPanel>(session)};
}

}  // namespace lohmm::ui
