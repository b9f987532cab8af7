#pragma once

#include <algorithm>
#include <chrono>

namespace lohmm::jobs {

/// Internal. Spaces out progress reports: ten a second, and fewer where making one is slow.
class Pacer {
 public:
  template <class Report>
  void maybe(Report report) {
    const Clock::time_point before = Clock::now();
    if (before >= next_) {
      report();
      const Clock::time_point after = Clock::now();
      next_ =
          after + std::max<Clock::duration>(std::chrono::milliseconds(100), 5 * (after - before));
    }
  }

 private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point next_ = Clock::time_point::min();
};

}  // namespace lohmm::jobs
