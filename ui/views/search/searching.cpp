#include "views/search/searching.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "jobs/frame/command_line.h"
#include "widgets/format.h"

namespace lohmm::ui {

Searching::Searching(Session& session) : session_(session) {
  search_.on_progress = [this](jobs::SearchProgress progress) {
    take(std::move(progress));
  };
  search_.on_reply = [this] {
    finish();
  };
}

void Searching::start(jobs::SearchRequest request, bool from_editor) {
  data_ = session_.data();
  request.model = from_editor ? session_.editor_model().name : "";
  origin_ = from_editor ? request.model : data_.names.front();
  is_predictive_ = request.method != "sagem" && !request.has_sagem_options();
  steps_.clear();
  chosen_.reset();
  stopwatch_.start();
  request = data_.in(std::move(request));
  command_line_ = jobs::command_line(request, session_.limits());
  search_.start(request, platform::Lane::long_running);
}

void Searching::stop() {
  search_.cancel();
  finish();
}

void Searching::select(size_t step) {
  chosen_ = step;
  session_.set_found(steps_.at(step).text.value_or(""), origin_);
}

void Searching::take(jobs::SearchProgress progress) {
  stopwatch_.read();
  // A beam or a restart may reach a better model by another way.
  steps_.resize(std::min(progress.first_step, steps_.size()));
  if (chosen_ >= steps_.size()) {
    chosen_.reset();
  }
  std::move(progress.steps.begin(), progress.steps.end(), std::back_inserter(steps_));
}

void Searching::finish() {
  stopwatch_.read();
  if (!steps_.empty()) {
    select(steps_.size() - 1);
  }
}

bool Searching::is_outdated() const {
  return !search_.running() && data_.revision > 0 && data_.revision != session_.data().revision;
}

std::string Searching::status() const {
  if (data_.revision == 0) {
    return "Ready";
  }
  if (is_outdated()) {
    return fmt::format("Ready. The last search was on {}.", data_.title());
  }
  const std::string so_far = counted(std::max<size_t>(steps_.size(), 1) - 1, "step");
  if (search_.running()) {
    return steps_.empty() ? "Training the start…" : fmt::format("Searching: {} so far", so_far);
  }
  if (!search_.result) {
    const std::string event = search_.failure ? "Failed" : "Stopped";
    return event + (steps_.empty() ? " before the first model." : ". The best model is kept.");
  }
  const std::string& reason = search_.result->stop_reason;
  return fmt::format("{} after {}",
                     reason == "converged" ? "Converged"
                     : reason == "time"    ? "Out of time"
                                           : "Out of moves",
                     so_far);
}

}  // namespace lohmm::ui
