#include "views/train/kept_runs.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "jobs/frame/command_line.h"
#include "widgets/format.h"

namespace lohmm::ui {
namespace {

/// The options that most often tell two runs apart. The command line has them all.
std::string settings_of(const jobs::TrainRequest& request) {
  const jobs::TrainRequest usual;
  std::string text;
  text += request.restarts > 0 ? ", " + counted(request.restarts, "restart") : "";
  text += request.random_start ? ", random start" : "";
  text += request.seed != usual.seed ? fmt::format(", seed {}", request.seed) : "";
  if (request.pseudocount) {
    text += fmt::format(", pseudocount {}", *request.pseudocount);
  }
  for (const std::string& frozen : request.freeze) {
    text += ", frozen " + frozen;
  }
  return text;
}

}  // namespace

void KeptRuns::follow_data() {
  if (std::exchange(data_revision_, session_.data().revision) != session_.data().revision) {
    runs_.clear();
    jobs_.clear();
    failure_.reset();
    last_number_ = 0;
  }
}

void KeptRuns::keep(KeptRun run, jobs::TrainResult result) {
  run.model.text = std::move(result.text);
  run.result = std::move(result);
  const auto later = std::find_if(runs_.begin(), runs_.end(),
                                  [&](const KeptRun& one) { return one.number > run.number; });
  runs_.insert(later, std::move(run));
}

void KeptRuns::add(const jobs::TrainRequest& request, std::string command,
                   jobs::TrainResult result) {
  follow_data();
  selected_ = ++last_number_;
  KeptRun run{selected_, fmt::format("#{}", selected_), request.model + settings_of(request),
              std::move(command)};
  run.model.save_name = fmt::format("{}-run-{}.lohmm", stem(request.model), run.number);
  keep(std::move(run), std::move(result));
}

void KeptRuns::remove(size_t index) {
  runs_.erase(runs_.begin() + static_cast<ptrdiff_t>(index));
}

void KeptRuns::start_hidden(jobs::TrainRequest request, size_t fewest, size_t most) {
  jobs_.clear();
  failure_.reset();
  request = session_.data().in(std::move(request));
  for (size_t hidden = fewest; hidden <= most; ++hidden) {
    const jobs::TrainHiddenRequest whole{hidden, request};
    ++last_number_;
    KeptRun run{last_number_, fmt::format("#{} K={}", last_number_, hidden),
                fmt::format("K = {}", hidden) + settings_of(request),
                jobs::command_line(whole, session_.limits())};
    run.model.save_name = fmt::format("hidden-{}-trained.lohmm", hidden);
    Job<jobs::TrainHidden>& job = jobs_.emplace_back();
    job.on_reply = [this, &job, run] {
      if (job.result) {
        keep(run, std::move(*job.result));
      } else {
        failure_ = job.failure;
      }
    };
    job.start(whole, platform::Lane::pool);
  }
}

void KeptRuns::stop() {
  jobs_.clear();
}

const KeptRun* KeptRuns::selected() const {
  const auto found = std::find_if(runs_.begin(), runs_.end(),
                                  [&](const KeptRun& one) { return one.number == selected_; });
  if (found != runs_.end()) {
    return &*found;
  }
  return runs_.empty() ? nullptr : &runs_.back();
}

size_t KeptRuns::jobs_left() const {
  return static_cast<size_t>(
      std::count_if(jobs_.begin(), jobs_.end(), [](const Call& job) { return job.running(); }));
}

std::string KeptRuns::status() const {
  if (jobs_left() > 0) {
    return fmt::format("Training: {} of {} done", jobs_.size() - jobs_left(), jobs_.size());
  }
  return counted(runs_.size(), "run") + " on this data";
}

}  // namespace lohmm::ui
