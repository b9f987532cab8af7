#pragma once

#include <cstddef>

namespace lohmm {

/// Which rules a file is read by. Version 1 guessed less, and what was made from its readings still
/// needs them. Every later rule asks `departs` first, so one reading also shows whether the other
/// version would give the same.
class ReadingVersion {
 public:
  static constexpr size_t latest = 2;

  ReadingVersion() = default;
  explicit ReadingVersion(size_t number) : number_(number) {}

  /// Call it only where a later rule would change the result. Returns whether to follow that rule.
  bool departs() {
    matters_ = true;
    return number_ > 1;
  }

  size_t number() const {
    return number_;
  }
  bool matters() const {
    return matters_;
  }

 private:
  size_t number_ = latest;
  bool matters_ = false;
};

}  // namespace lohmm
