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

  std::function<void(const std::string& json)> on_progress;

 protected:
  void send(platform::Lane lane, const std::string& name, const std::string& request);
  virtual void receive(bool ok, const std::string& json) = 0;

 private:
  int id_ = 0;
};

/// A job of core/jobs with its latest outcome. Replies arrive between frames.
template <class Result>
class Job final : public Call {
 public:
  template <class Request>
  void start(const std::string& name, const Request& request,
             platform::Lane lane = platform::Lane::quick) {
    clear();
    send(lane, name, jobs::to_json(request));
  }

  void clear() {
    cancel();
    result.reset();
    failure.reset();
  }

  std::optional<Result> result;
  std::optional<jobs::Failure> failure;
  /// Called once `result` or `failure` is set.
  std::function<void()> on_reply;

 private:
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
