#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "export/export.h"
#include "jobs/model/decode.h"
#include "platform/mirror.h"
#include "views/common.h"
#include "views/decode/posterior_map.h"
#include "views/decode/score_table.h"
#include "views/views.h"
#include "widgets/controls.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

/// Beyond this many atoms the posteriors take more memory than the picture is worth.
constexpr size_t longest_heat_map = 5000;

void draw_path(const jobs::DecodedSequence& sequence) {
  if (!begin_table("path", {{"Step", 32, true}, {"State", 2}, {"Then emits", 1.6F}})) {
    return;
  }
  for_visible_rows(sequence.states.size(), [&](size_t step) {
    ImGui::TableNextRow();
    ImGui::TableNextColumn();
    label_right(std::to_string(step), caption_ink());
    ImGui::TableNextColumn();
    label(sequence.states[step], mono_ink());
    mirror::text(fmt::format("decode.state.{}", step), sequence.states[step]);
    ImGui::TableNextColumn();
    if (step < sequence.atoms.size()) {
      label(sequence.atoms[step], {fonts().mono, theme().muted});
    }
  });
  ImGui::EndTable();
}

Rows score_rows(const jobs::ScoreResult& scores) {
  Rows rows{{"sequence", "id", "label", "length", "loglik"}};
  for (const jobs::SequenceScore& score : scores.sequences) {
    rows.push_back({std::to_string(rows.size()), score.id, score.label,
                    std::to_string(score.length),
                    score.loglik ? fmt::format("{}", *score.loglik) : ""});
  }
  return rows;
}

Rows path_rows(const jobs::DecodedSequence& sequence) {
  Rows rows{{"step", "state", "emits"}};
  for (size_t step = 0; step < sequence.states.size(); ++step) {
    const bool emits = step < sequence.atoms.size();
    rows.push_back(
        {std::to_string(step), sequence.states[step], emits ? sequence.atoms[step] : ""});
  }
  return rows;
}

Rows posterior_rows(const jobs::DecodedSequence& sequence) {
  Rows rows{{"step", "state", "probability"}};
  for (size_t step = 0; step < sequence.posteriors.size(); ++step) {
    for (const auto& [term, probability] : sequence.posteriors[step]) {
      rows.push_back({std::to_string(step), term, fmt::format("{}", probability)});
    }
  }
  return rows;
}

class DecodePanel final : public Panel {
 public:
  explicit DecodePanel(Session& session) : session_(session) {
    decode_.on_reply = [this] {
      heat_map_ = decoded() == nullptr ? HeatMap{} : posterior_map(*decoded());
    };
  }

  void draw() override {
    if (!require_data(session_)) {
      return;
    }
    draw_model_choice(session_);
    if (!require_model(session_, session_.shown_model())) {
      return;
    }
    keep_current();
    if (const auto& failure = score_.failure ? score_.failure : decode_.failure) {
      if (draw_failure("decode.error", "The sequences could not be decoded", *failure)) {
        model_revision_ = 0;
      }
    }
    if (score_.running()) {
      empty_state("decode.hint", "Scoring…", "Each sequence's log-likelihood will appear here.");
    } else if (score_.result) {
      draw_results(*score_.result);
    }
  }

 private:
  const jobs::DecodedSequence* decoded() const {
    return decode_.result ? &decode_.result->sequences.at(0) : nullptr;
  }

  /// Starts the jobs whose results are missing or out of date.
  void keep_current() {
    const ModelFile& model = session_.shown_model();
    const DataFiles& data = session_.data();
    const bool new_data = std::exchange(data_revision_, data.revision) != data.revision;
    const bool new_model = std::exchange(model_revision_, model.revision) != model.revision;
    const size_t limits = session_.limits_revision();
    const bool new_limits = std::exchange(limits_revision_, limits) != limits;
    if (new_data) {
      chosen_ = 0;
    }
    if (new_data || new_model || new_limits) {
      table_.invalidate();
      decode_.clear();
      asked_for_.reset();
      score_.start(data.in(jobs::ScoreRequest{.model = model.name}));
    }
    if (score_.result && chosen_ < score_.result->sequences.size() && asked_for_ != chosen_) {
      asked_for_ = chosen_;
      const bool posteriors = score_.result->sequences[chosen_].length <= longest_heat_map;
      decode_.start(data.in(jobs::DecodeRequest{
          .model = model.name, .sequence = chosen_ + 1, .posteriors = posteriors}));
    }
  }

  void draw_results(const jobs::ScoreResult& scores) {
    const float width = ImGui::GetContentRegionAvail().x;
    const float height = remaining_height(px(400));
    if (width > px(700)) {
      draw_scores(scores,
                  {std::floor(std::min(width * 0.52F, px(480))), std::floor(height * 0.44F)});
      ImGui::SameLine();
      draw_path_card(std::floor(height * 0.44F));
      draw_posteriors();
      return;
    }
    // Too narrow for two tables side by side: the path takes turns with the heat map.
    draw_scores(scores, {0, std::floor(height * 0.38F)});
    show_path_ =
        segments({{"decode.show-posteriors", "Posteriors", "How likely each state is at each step"},
                  {"decode.show-path", "Viterbi path", "The likeliest states, as a list"}},
                 show_path_ ? 1 : 0) == 1;
    if (show_path_) {
      draw_path_card(remaining_height(px(200)));
    } else {
      draw_posteriors();
    }
  }

  void draw_scores(const jobs::ScoreResult& scores, ImVec2 size) {
    const auto impossible = static_cast<size_t>(
        std::count_if(scores.sequences.begin(), scores.sequences.end(),
                      [](const jobs::SequenceScore& score) { return !score.loglik; }));
    const std::string total = impossible > 0 ? format_count(impossible) + " impossible"
                                             : "log-likelihood " + format_loglik(scores.loglik);
    const Card card("scores", size, "Sequences", total);
    mirror::text("decode.loglik", total, scores.loglik);
    export_menu("decode.scores", {csv_export("scores", [&] { return score_rows(scores); })});
    table_.draw(scores.sequences, !session_.data().summary.labels.empty(), chosen_);
  }

  void draw_path_card(float height) const {
    const jobs::DecodedSequence* sequence = decoded();
    const bool found = sequence != nullptr && sequence->logprob;
    const std::string remark = found ? "log-probability " + format_loglik(sequence->logprob) : "";
    const Card card("path", {0, height}, "Viterbi path", remark);
    if (found) {
      mirror::text("decode.logprob", remark, sequence->logprob);
      export_menu("decode.path", {csv_export("path", [&] { return path_rows(*sequence); })});
      draw_path(*sequence);
    } else if (sequence != nullptr) {
      empty_state("decode.no-path", "No path produces this sequence",
                  "Add a transition for it in the editor, or make a model in the Data view.");
    }
  }

  void draw_posteriors() const {
    const jobs::DecodedSequence* sequence = decoded();
    const Card card("posteriors", {0, remaining_height(px(200))}, "State posteriors",
                    "by step; the line is the Viterbi path");
    if (sequence == nullptr) {
      empty_state("decode.hint", decode_.running() ? "Decoding…" : "Nothing decoded",
                  "Choose a sequence in the table above.");
    } else if (sequence->impossible) {
      empty_state("decode.status",
                  fmt::format("Impossible at position {}", sequence->impossible->position),
                  sequence->impossible->reason);
    } else if (sequence->posteriors.empty()) {
      empty_state(
          "decode.hint", "Too long for a heat map",
          fmt::format("Choose a sequence of at most {}.", counted(longest_heat_map, "atom")));
    } else {
      draw_heat_scale();
      const Chart chart("decode.posteriors",
                        {csv_export("posteriors", [&] { return posterior_rows(*sequence); })});
      draw_heat_map("decode.posteriors", heat_map_);
    }
  }

  Session& session_;
  size_t model_revision_ = 0;
  size_t data_revision_ = 0;
  size_t limits_revision_ = 0;
  Job<jobs::Score> score_;
  ScoreTable table_;
  size_t chosen_ = 0;
  std::optional<size_t> asked_for_;
  Job<jobs::Decode> decode_;
  HeatMap heat_map_;
  bool show_path_ = false;
};

}  // namespace

View make_decode_view(Session& session) {
  return {"Decode", "Each sequence's likelihood and its hidden states", Icon::path,
          std::make_unique<DecodePanel>(session)};
}

}  // namespace lohmm::ui
