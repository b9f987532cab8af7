#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>

#include "platform/mirror.h"
#include "plots/line_plot.h"
#include "settings.h"
#include "views/common.h"
#include "views/step/em_table.h"
#include "views/step/parts.h"
#include "views/step/tabs.h"
#include "widgets/fields.h"
#include "widgets/format.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

constexpr double largest_pseudocount = 1e6;

class EmTab final : public Panel {
 public:
  explicit EmTab(Session& session) : session_(session) {
    job_.on_reply = [this] {
      if (job_.result) {
        updates_.push_back(std::move(*job_.result));
      }
    };
  }

  void draw() override {
    if (!require_data(session_) || !require_model(session_, session_.editor_model())) {
      return;
    }
    forget_what_is_stale();
    draw_controls();
    if (job_.failure) {
      if (draw_failure("em.error", "The update could not be made", *job_.failure)) {
        job_.clear();
        platform::request_frame();
      }
      return;
    }
    ask_for_next();
    if (updates_.empty()) {
      empty_state("em.hint", "Counting…", "The expected counts will appear here.");
      return;
    }
    draw_progress();
    draw_plot();
    draw_update(shown(), std::max<size_t>(made(), 1), made() > 0);
  }

 private:
  size_t made() const {
    return std::min(wanted_, updates_.size());
  }

  /// The first update is computed before it is asked for, to show its counts.
  const jobs::EmStepResult& shown() const {
    return updates_[std::max<size_t>(made(), 1) - 1];
  }

  void keep_first(size_t count) {
    job_.clear();
    updates_.resize(std::min(updates_.size(), count));
  }

  void forget_what_is_stale() {
    const std::array now{session_.editor_model().revision, session_.data().revision,
                         session_.limits_revision()};
    if (std::exchange(revisions_, now) != now) {
      wanted_ = 0;
      keep_first(0);
    }
    // All updates use one pseudocount, so that they are what training would do.
    if (std::exchange(used_pseudocount_, pseudocount_) != pseudocount_) {
      keep_first(0);
    }
  }

  void ask_for_next() {
    if (job_.running() || updates_.size() >= std::max<size_t>(wanted_, 1)) {
      return;
    }
    jobs::EmStepRequest request{.model = session_.editor_model().name,
                                .pseudocount = used_pseudocount_};
    if (!updates_.empty()) {
      request.probabilities = updates_.back().probabilities;
    }
    job_.start(session_.data().in(std::move(request)));
  }

  void go_back_to(size_t count) {
    wanted_ = count;
    keep_first(std::max<size_t>(count, 1));
  }

  void draw_controls() {
    constexpr Control keep{"em.keep", "Keep as trained",
                           "Make this the trained model, for the other views and to download"};
    FieldFlow flow = begin_controls();
    if (button({"em.update", "Update", "Turn the expected counts into new probabilities"},
               Look::primary, !job_.failure, flow.next_unlabelled(px(76)))) {
      ++wanted_;
    }
    if (button({"em.back", "Back", "Take the last update back"}, Look::plain, made() > 0,
               flow.next_unlabelled(px(58)))) {
      go_back_to(made() - 1);
    }
    if (button({"em.reset", "Reset", "Return to the probabilities in the editor"}, Look::plain,
               wanted_ > 0, flow.next_unlabelled(px(58)))) {
      go_back_to(0);
    }
    if (number_field({"em.pseudocount", "Pseudocount",
                      "Added to every expected count. A change redoes the updates so far."},
                     pseudocount_, 0, largest_pseudocount, flow.next(px(92)))) {
      platform::request_frame();
    }
    if (is_kept()) {
      flow.next_unlabelled(px(210));
      draw_actions();
    } else if (button(keep, Look::plain, made() > 0,
                      flow.next_unlabelled(button_width(keep.label)))) {
      session_.set_trained(shown().text, session_.editor_model());
    }
  }

  /// In a window of their own, to stand lower than the top of the line.
  void draw_actions() const {
    ImGui::BeginChild("actions", {0, ImGui::GetFrameHeight()}, 0, ImGuiWindowFlags_NavFlattened);
    ImGui::Dummy({});
    draw_model_actions(*session_.trained());
    ImGui::EndChild();
  }

  bool is_kept() const {
    return made() > 0 && session_.trained() && session_.trained()->text == shown().text;
  }

  std::string status() const {
    std::string words =
        job_.running() ? "Updating…"
                       : counted(made(), "update") + (is_kept() ? ", kept as trained." : " made.");
    if (shown().skipped > 0) {
      words += fmt::format(" Left out: {}.", counted(shown().skipped, "impossible sequence"));
    }
    return words;
  }

  void draw_progress() const {
    const Card card("progress", {std::floor(std::max(column_width(2) * 0.72F, px(230))), px(176)});
    const double loglik = made() > 0 ? shown().loglik_after : shown().loglik_before;
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    draw_text(corner, "Log-likelihood of the data", caption_ink());
    draw_text(corner + px(0, 29), format_loglik(loglik), {fonts().title}, {0, 0.5F});
    mirror::text("em.loglik", "Log-likelihood: " + format_loglik(loglik), loglik);
    mirror::text("em.updates", counted(made(), "update"), made());
    if (made() > 0) {
      const double gain = loglik - shown().loglik_before;
      const std::string text = (gain > 0 ? "+" : "") + format_number(gain, 2);
      draw_text(corner + ImVec2(ImGui::GetContentRegionAvail().x, px(29)), text,
                {fonts().bold, gain < 0 ? theme().warning : theme().success}, {1, 0.5F});
      mirror::text("em.gain", "Gain: " + text, gain);
    }
    ImGui::Dummy(px(1, 38));
    paragraph(
        "E-step: count the expected uses of each transition and value.\n"
        "M-step: scale each group's counts to sum to 1.",
        caption_ink());
    sentence("em.status", status());
  }

  void draw_plot() const {
    std::vector<double> logliks{updates_.front().loglik_before};
    for (const jobs::EmStepResult& update : std::span(updates_).first(made())) {
      logliks.push_back(update.loglik_after);
    }
    const auto rows = [&logliks] {
      Rows table{{"update", "loglik"}};
      for (const double loglik : logliks) {
        table.push_back({std::to_string(table.size() - 1), fmt::format("{}", loglik)});
      }
      return table;
    };
    ImGui::SameLine();
    const Card card("plot", {0, px(176)}, "Log-likelihood so far");
    const Chart chart("em.plot", {csv_export("updates", rows)});
    draw_line_plot("em.plot", {.x_title = "Update",
                               .y_title = "Log-likelihood",
                               .series = {{"Log-likelihood", logliks, theme().category(0)}}});
  }

  Session& session_;
  double pseudocount_ = 1;
  Setting kept_pseudocount_{"em.pseudocount", pseudocount_, between(0, largest_pseudocount)};
  double used_pseudocount_ = 1;
  std::array<size_t, 3> revisions_{};  // of the model, the data and the limits
  size_t wanted_ = 0;                  // updates; the jobs catch up one by one
  std::vector<jobs::EmStepResult> updates_;
  Job<jobs::StepEm> job_;
};

}  // namespace

std::unique_ptr<Panel> make_em_tab(Session& session) {
  return std::make_unique<EmTab>(session);
}

}  // namespace lohmm::ui
