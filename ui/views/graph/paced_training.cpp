#include "views/graph/paced_training.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "widgets/format.h"

namespace lohmm::ui {
namespace {

constexpr double seconds_a_run = 0.55;
constexpr size_t single_updates = 6;
const char* const file_so_far = "/graph-paced.lohmm";

}  // namespace

PacedTraining::PacedTraining(Session& session) : session_(session) {
  train_.on_reply = [this] {
    receive();
  };
}

void PacedTraining::reset() {
  train_.clear();
  running_ = false;
  text_.clear();
  ending_.clear();
  updates_ = 0;
  loglik_.reset();
}

void PacedTraining::start() {
  reset();
  running_ = true;
  start_model_ = session_.editor_model();
  data_revision_ = session_.data().revision;
  session_.shown = Shown::editor;
  start_run(start_model_.name);
}

void PacedTraining::start_run(const std::string& model) {
  jobs::TrainRequest request{.model = model};
  // Late updates change little, so more and more of them go into one run.
  request.iterations =
      std::min(updates_ < single_updates ? 1 : updates_ / 3, request.iterations - updates_);
  since_run_began_.start();
  train_.start(session_.data().in(request), platform::Lane::long_running);
}

void PacedTraining::receive() {
  if (!train_.result) {
    stop();
    ending_ = "Failed";
    return;
  }
  text_ = train_.result->text;
  loglik_ = train_.result->loglik;
  updates_ += train_.result->iterations;
  if (train_.result->stop_reason == "converged") {
    ending_ = "Converged";
  } else if (updates_ >= jobs::TrainRequest{}.iterations) {
    ending_ = "Reached the limit";
  }
}

void PacedTraining::stop() {
  train_.cancel();
  running_ = false;
  ending_ = ending_.empty() ? "Stopped" : ending_;
  if (!text_.empty()) {
    session_.set_trained(std::exchange(text_, {}), start_model_);
  }
}

void PacedTraining::advance() {
  if (session_.editor_model().revision != start_model_.revision ||
      session_.data().revision != data_revision_) {
    reset();
  }
  if (!running_ || train_.running()) {
    return;
  }
  since_run_began_.read();
  if (since_run_began_.seconds() < seconds_a_run) {
    platform::request_frame();
  } else if (ending_.empty()) {
    platform::put_file(file_so_far, text_);
    start_run(file_so_far);
  } else {
    stop();
  }
}

std::string PacedTraining::status() const {
  if (!loglik_) {
    return running_ ? "Preparing…" : ending_;
  }
  const std::string event = running_ ? "Training: update " + format_count(updates_)
                                     : ending_ + " after " + counted(updates_, "update");
  return fmt::format("{}, log-likelihood {}", event, format_loglik(loglik_));
}

}  // namespace lohmm::ui
