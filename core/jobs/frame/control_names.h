#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "logic/option_names.h"

namespace lohmm::jobs {

/// Spells options as the page's controls: “States a step” under Limits.
class ControlNames final : public OptionSpelling {
 public:
  /// Jobs share ids, so `job`'s own options come first.
  explicit ControlNames(std::string_view job) : job_(job) {}

  std::string name(std::string_view id) const override;
  std::string setting(std::string_view id, std::string_view value) const override;
  std::string request(std::string_view id, const std::vector<std::string>& values) const override;
  std::string none() const override;

 private:
  std::string job_;
};

}  // namespace lohmm::jobs
