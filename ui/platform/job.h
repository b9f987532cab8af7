#pragma once

#include <functional>
#include <optional>
#include <string>

#include "jobs/frame/dispatch.h"
#include "jobs/frame/json.h"
#include "platform/platform.h"

namespace lohmm::ui {

/// One job at a time in a worker, in terms of JSON. Starting another or destroying the object
/// cancels the one under way, so a late reply can never reach the wrong place.
class Call {
 public:
  Call() = default;
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  virtual ~Call();

  bool running() const {
    return id_ != 0;
  }
  void cancel();

  static void deliver_progress(int id, const std::string& json);
  static void deliver_reply(int id, bool ok, const std::string& json);

 protected:
  void send(platform::Lane lane, const std::string& name, const std::string& request);
  virtual void receive_progress(const std::string& /*json*/) {}
  virtual void receive(bool ok, const std::string& json) = 0;

 private:
  int id_ = 0;
};

/// A job of jobs/all.h, such as `jobs::Train`, with its latest outcome. Replies arrive between
/// frames.
template <class Description>
class Job final : public Call {
 public:
  using Result = typename Description::Result;
  using Progress = typename Description::Progress;

  void start(const typename Description::Request& request,
             platform::Lane lane = platform::Lane::quick) {
    clear();
    send(lane, std::string(Description::name), jobs::to_json(request));
  }

  void clear() {
    cancel();
    result.reset();
    failure.reset();
  }

  std::optional<Result> result;
  std::optional<jobs::Failure> failure;
  std::function<void(Progress)> on_progress;
  /// Called once `result` or `failure` is set.
  std::function<void()> on_reply;

 private:
  void receive_progress(const std::string& json) override {
    if constexpr (Description::reports_progress) {
      if (on_progress) {
        on_progress(jobs::from_json<Progress>(json));
      }
    }
  }

  void receive(bool ok, const std::string& json) override {
    if (ok) {
      result = jobs::from_json<Result>(json);
    } else {
      failure = jobs::from_json<jobs::Failure>(json);
    }
    if (on_reply) {
      on_reply();
    }
  }
};

}  // namespace lohmm::ui
