#pragma once

#include <algorithm>
#include <chrono>
#include <functional>

namespace lohmm::learn {

/// What a search may spend: seconds if it is given some, and otherwise work, which is counted the
/// same on every machine. A unit of work takes about a nanosecond on one core.
class Budget {
 public:
  static constexpr double usual_work = 12e9;

  /// `seconds` is 0 for a budget of work. `should_stop` may be empty.
  Budget(double seconds, std::function<bool()> should_stop, double work = usual_work)
      : seconds_(seconds), work_(work), should_stop_(std::move(should_stop)) {}

  /// Like all else here, only for the thread that made the budget.
  void spend(double work) {
    spent_ += work;
  }
  bool is_timed() const {
    return seconds_ > 0;
  }
  /// As a multiple of the usual budget.
  double size() const {
    constexpr double usual_seconds = 10;
    return is_timed() ? seconds_ / usual_seconds : work_ / usual_work;
  }
  double spent() const {
    return spent_;
  }
  /// Sets work aside for what must be done after the search.
  void reserve(double work) {
    reserved_ = work;
  }
  /// The share of the budget that so much more work would take, at the pace so far.
  double share_of(double work) const {
    constexpr double enough_to_time = 2e8;
    if (seconds_ == 0) {
      return work / work_;
    }
    return work * (spent_ > enough_to_time ? elapsed() / spent_ : 1e-9) / seconds_;
  }
  /// From 0 to 1 and beyond.
  double used() const {
    return (seconds_ > 0 ? elapsed() / seconds_ : spent_ / work_) +
           std::min(share_of(reserved_), 0.5);
  }
  /// Whether the caller has asked to stop, now or before.
  bool is_stopped() {
    stopped_ = stopped_ || (should_stop_ && should_stop_());
    return stopped_;
  }
  /// Whether this share of the budget is gone, or the caller has asked to stop.
  bool is_past(double share = 1) {
    return is_stopped() || used() >= share;
  }

 private:
  double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
  }

  double seconds_;
  double work_;
  std::function<bool()> should_stop_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  double spent_ = 0;
  double reserved_ = 0;
  bool stopped_ = false;
};

}  // namespace lohmm::learn
