#include "views/classify/evaluation.h"

#include <fmt/core.h>

#include "widgets/format.h"

namespace lohmm::ui {

Evaluation::Evaluation() {
  plan_.on_reply = [this] {
    failure_ = plan_.failure;
    if (plan_.result) {
      start_splits(plan_.result->splits);
    }
  };
  merge_.on_reply = [this] {
    failure_ = merge_.failure;
    stopwatch_.read();
  };
}

void Evaluation::clear() {
  plan_.clear();
  splits_.clear();
  merge_.clear();
  finished_.splits.clear();
  failure_.reset();
  is_splitting_ = false;
  was_stopped_ = false;
}

void Evaluation::start(jobs::EvaluateRequest request) {
  clear();
  finished_.request = std::move(request);
  stopwatch_.start();
  plan_.start(finished_.request);
}

void Evaluation::start_splits(size_t count) {
  is_splitting_ = true;
  for (size_t split = 0; split < count; ++split) {
    Job<jobs::EvaluateSplit>& job = splits_.emplace_back();
    job.on_reply = [this, &job] {
      if (!job.result) {
        failure_ = job.failure;
        cancel_splits();
        return;
      }
      finished_.splits.push_back(std::move(*job.result));
      if (finished_.splits.size() == splits_.size()) {
        is_splitting_ = false;
        merge_.start(finished_);
      }
    };
    job.start(jobs::SplitRequest{finished_.request, split}, platform::Lane::pool);
  }
}

void Evaluation::cancel_splits() {
  is_splitting_ = false;
  for (Job<jobs::EvaluateSplit>& job : splits_) {
    job.cancel();
  }
}

void Evaluation::stop() {
  was_stopped_ = true;
  plan_.cancel();
  cancel_splits();
  if (!finished_.splits.empty()) {
    merge_.start(finished_);
  }
}

bool Evaluation::running() const {
  return plan_.running() || is_splitting_ || merge_.running();
}

std::string Evaluation::status() const {
  if (running()) {
    return splits_.empty() ? "Preparing…"
                           : fmt::format("Evaluating: {} of {} splits", finished_.splits.size(),
                                         splits_.size());
  }
  if (const std::optional<jobs::EvaluateResult>& done = result()) {
    return done->stopped
               ? fmt::format("Stopped after {}.", counted(done->splits, "split"))
               : fmt::format("Done in {:.1f} s: {}.", stopwatch_.seconds(), done->protocol);
  }
  return was_stopped_ ? "Stopped before any split had finished." : "";
}

}  // namespace lohmm::ui
