#include "views/program/queries.h"

#include <utility>

namespace lohmm::ui {
namespace {

/// web/lessons/lesson.ts grades with it.
constexpr const char* switches_file = "/switches";

const char* verdict_on(const jobs::PrismResult& result) {
  if (!result.ok) {
    return "Error";
  }
  if (result.support) {
    return "Explained";
  }
  return result.succeeded ? "Yes" : "No solution";
}

}  // namespace

Queries::Queries() {
  job_.on_progress = [this](jobs::PrismProgress progress) {
    take_progress(std::move(progress));
  };
  job_.on_reply = [this] {
    take_reply();
  };
}

bool Queries::follow_editor() {
  const platform::Program before = std::exchange(program_, platform::program());
  if (before.edition == program_.edition) {
    return false;
  }
  job_.clear();
  reset_switches();
  const bool is_another = before.name != program_.name;
  // After an edit the answer stays, since its errors are what the user is mending.
  if (is_another) {
    request_ = {};
    result_ = {};
  }
  status_ = request_.program.empty() ? "" : "Edited since";
  return is_another;
}

void Queries::start(jobs::PrismRequest request) {
  follow_editor();
  request_ = std::move(request);
  request_.program = program_.name;
  request_.files = program_.files;
  request_.switches = saved_;
  result_ = {};
  status_ = "Running…";
  ++revision_;
  job_.start(request_, platform::Lane::long_running);
}

void Queries::stop() {
  job_.cancel();
  status_ = "Stopped";
}

void Queries::reset_switches() {
  carry({}, "");
}

void Queries::carry(std::vector<jobs::SwitchView> switches, std::string saved) {
  switches_ = std::move(switches);
  saved_ = std::move(saved);
  platform::put_file(switches_file, saved_);
  ++revision_;
}

void Queries::take_progress(jobs::PrismProgress progress) {
  result_.output += progress.output;
  result_.runs = std::move(progress.runs);
  ++revision_;
}

void Queries::take_reply() {
  if (job_.result) {
    result_ = std::move(*job_.result);
  }
  // After an error they may be half set, or not yet restored.
  if (result_.ok) {
    carry(std::move(result_.switches), std::move(result_.saved));
  }
  status_ = verdict_on(result_);
  ++revision_;
}

}  // namespace lohmm::ui
