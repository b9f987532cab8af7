#include "views/train/training.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "jobs/frame/command_line.h"
#include "widgets/format.h"

namespace lohmm::ui {
namespace {

std::string ending_of(const jobs::TrainResult& result) {
  const std::string updates = counted(result.iterations, "update");
  if (result.stop_reason == "converged") {
    return "Converged after " + updates;
  }
  if (result.stop_reason == "heldout") {
    return "Best on held-out data after " + updates;
  }
  return "Reached the limit of " + updates;
}

}  // namespace

Training::Training(Session& session) : session_(session) {
  train_.on_progress = [this](jobs::TrainProgress progress) {
    stopwatch_.read();
    progress_ = std::move(progress);
    if (progress_.best_text) {
      snapshot_ = std::move(progress_.best_text);
      session_.training_text = *snapshot_;
    }
  };
  train_.on_reply = [this] {
    stopwatch_.read();
    session_.training_text.clear();
    if (!train_.result) {
      keep_snapshot();
      return;
    }
    progress_.runs = train_.result->runs;
    progress_.training_atoms = train_.result->training_atoms;
    progress_.heldout_atoms = train_.result->heldout_atoms;
    session_.set_trained(train_.result->text, start_model_);
    if (on_result && data_.revision == session_.data().revision) {
      on_result();
    }
  };
}

void Training::start(jobs::TrainRequest request) {
  start_model_ = session_.editor_model();
  data_ = session_.data();
  request.model = start_model_.name;
  progress_ = {};
  snapshot_.reset();
  score_snapshot_.clear();
  stopwatch_.start();
  request_ = data_.in(std::move(request));
  command_line_ = jobs::command_line(request_, session_.limits());
  train_.start(request_);
}

void Training::stop() {
  stopwatch_.read();
  train_.cancel();
  session_.training_text.clear();
  keep_snapshot();
}

void Training::keep_snapshot() {
  if (!snapshot_) {
    return;
  }
  session_.set_trained(*snapshot_, start_model_);
  if (data_.revision == session_.data().revision) {
    score_snapshot_.start(data_.in(jobs::ScoreRequest{.model = session_.trained()->file.name}));
  }
}

size_t Training::leading_run() const {
  const std::vector<jobs::TrainRun>& runs = progress_.runs;
  if (train_.result) {
    return train_.result->best_run;
  }
  if (train_.running()) {
    return std::max<size_t>(runs.size(), 1) - 1;
  }
  const auto best = std::max_element(
      runs.begin(), runs.end(), [](const auto& a, const auto& b) { return merit(a) < merit(b); });
  return static_cast<size_t>(best - runs.begin());
}

bool Training::is_outdated() const {
  const std::string& name = session_.editor_model().name;
  const bool adopted = session_.trained() && name == session_.trained()->save_name;
  return data_.revision > 0 &&
         (data_.revision != session_.data().revision || (name != start_model_.name && !adopted));
}

Training::Figures Training::figures() const {
  if (const auto& done = train_.result) {
    return {
        done->loglik, done->training_atoms, done->heldout_loglik, done->heldout_atoms, done->aic,
        done->bic};
  }
  if (const auto& scored = score_snapshot_.result) {
    return {scored->loglik, scored->atoms, {}, 0, scored->aic, scored->bic};
  }
  if (!train_.running() || progress_.runs.empty() || progress_.runs.back().history.empty()) {
    return {};
  }
  const jobs::TrainRun& run = progress_.runs.back();
  return {run.history.back(), progress_.training_atoms,
          run.heldout_history.empty() ? std::nullopt : run.heldout_history.back(),
          progress_.heldout_atoms};
}

std::string Training::status() const {
  const std::vector<jobs::TrainRun>& runs = progress_.runs;
  if (train_.running()) {
    if (runs.empty() || runs.back().history.empty()) {
      return "Preparing…";
    }
    const std::string run = fmt::format(", run {} of {}", runs.size(), progress_.planned_runs);
    return fmt::format("Training: update {}{}", format_count(runs.back().history.size() - 1),
                       progress_.planned_runs > 1 ? run : "");
  }
  if (data_.revision == 0) {
    return "Ready";
  }
  if (is_outdated()) {
    return fmt::format("Ready. The last run was on {}.", data_.title());
  }
  if (train_.result) {
    return ending_of(*train_.result);
  }
  const std::string event = train_.failure ? "Failed" : "Stopped";
  return event + (snapshot_ ? ". The best model so far is kept." : " before the first update.");
}

}  // namespace lohmm::ui
