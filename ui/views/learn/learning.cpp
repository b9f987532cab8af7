#include "views/learn/learning.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "jobs/frame/command_line.h"
#include "platform/program.h"
#include "views/program/parts.h"

namespace lohmm::ui {
namespace {

// No file that a user opens has a name that begins with a slash.
constexpr const char* training_file = "/sampled.int";
constexpr const char* test_file = "/held-out.int";
constexpr const char* learned_file = "/learned.lpad";
/// The program as it was when it was sampled, since it may be edited during the run.
constexpr const char* generator_file = "/generator.lpad";
constexpr auto lane = platform::Lane::long_running;

jobs::LpadSampleRequest for_testing(jobs::LpadSampleRequest sample) {
  ++sample.seed;
  return sample;
}

std::string command_for(LearnPlan plan, const Limits& limits, const std::string& output) {
  std::string sampling;
  if (plan.sample) {
    plan.request.data = {plan.stem + "-sampled.int"};
    sampling = jobs::command_line(*plan.sample, limits, plan.request.data.front()) + " && ";
    for (std::string& test : plan.request.test) {
      test = plan.stem + "-held-out.int";
      sampling += jobs::command_line(for_testing(*plan.sample), limits, test) + " && ";
    }
  }
  return sampling + jobs::command_line(plan.request, limits, output);
}

}  // namespace

Learning::Learning() {
  sampler_.on_reply = [this] {
    take_samples(sampler_, training_file);
  };
  test_sampler_.on_reply = [this] {
    if (take_samples(test_sampler_, test_file)) {
      learner_.start(plan_.request, lane);
    }
  };
  learner_.on_progress = [this](jobs::LpadLearnProgress progress) {
    take_progress(std::move(progress));
  };
  learner_.on_reply = [this] {
    take_result();
  };
}

void Learning::start(LearnPlan plan, const Limits& limits) {
  plan_ = std::move(plan);
  limits_ = limits;
  if (plan_.sample) {
    plan_.request.data = {training_file};
    plan_.request.test = {test_file};
  }
  command_line_ = command_for(plan_, limits_, save_name());
  progress_ = {.phase = 0};
  best_.reset();
  problems_.clear();
  learned_score_.clear();
  generator_score_.clear();
  stopping_ = false;
  finished_ = false;
  stopwatch_.start();
  if (!plan_.sample) {
    learner_.start(plan_.request, lane);
    return;
  }
  platform::copy_program(generator_file);
  sampler_.start(*plan_.sample, lane);
  test_sampler_.start(for_testing(*plan_.sample), lane);
}

void Learning::stop() {
  if (std::exchange(stopping_, true) || best_) {
    sampler_.cancel();
    test_sampler_.cancel();
    learner_.cancel();
    stopwatch_.read();
  }
}

bool Learning::take_samples(Job<jobs::LpadSample>& sampler, const std::string& file) {
  if (sampler.failure) {
    problems_ = problems_of(*sampler.failure);
    test_sampler_.cancel();
  } else if (sampler.result) {
    platform::put_file(file, sampler.result->text);
  }
  sampler.clear();
  return problems_.empty();
}

void Learning::keep(jobs::LpadLearnResult result) {
  // Certain facts are the least telling, so they go last.
  std::stable_partition(
      result.rules.begin(), result.rules.end(),
      [](const jobs::LearnedRule& rule) { return rule.kind != "definite" || !rule.body.empty(); });
  best_ = std::move(result);
  ++revision_;
}

void Learning::take_progress(jobs::LpadLearnProgress progress) {
  stopwatch_.read();
  if (auto best = std::exchange(progress.best, std::nullopt)) {
    keep(std::move(*best));
  }
  progress_ = std::move(progress);
  if (stopping_ && best_) {
    stop();
  }
}

void Learning::take_result() {
  stopwatch_.read();
  jobs::LpadLearnRequest& request = plan_.request;
  if (learner_.failure && !best_ && !request.bias.empty() && !request.test.empty()) {
    // Not every bias has default rules to test with, and the user did not ask for the test.
    request.test.clear();
    command_line_ = command_for(plan_, limits_, save_name());
    learner_.start(request, lane);
  } else if (learner_.failure) {
    problems_ = problems_of(*learner_.failure);
  } else if (learner_.result) {
    finished_ = true;
    problems_ = learner_.result->diagnostics;
    progress_.history = learner_.result->history;
    keep(std::move(*learner_.result));
  }
  if (finished_ && best_ && !request.test.empty()) {
    platform::put_file(learned_file, best_->text);
    learned_score_.start(jobs::LpadScoreRequest{learned_file, {test_file}}, lane);
    generator_score_.start(jobs::LpadScoreRequest{generator_file, {test_file}}, lane);
  }
}

std::string Learning::save_name() const {
  return plan_.stem + (plan_.stem.ends_with("-learned") ? "" : "-learned") + ".lpad";
}

std::string Learning::status() const {
  if (command_line_.empty()) {
    return "Ready";
  }
  if (running() && stopping_) {
    return "Waiting for the first program. Stop again to do without.";
  }
  if (running()) {
    return fmt::format("{} {}…", learner_.running() ? "Learning from" : "Drawing", plan_.source);
  }
  if (finished_) {
    return "Learned from " + plan_.source;
  }
  return fmt::format("{}{}", problems_.empty() ? "Stopped" : "Failed",
                     best_ ? ". The best program so far is kept." : " before the first program.");
}

}  // namespace lohmm::ui
