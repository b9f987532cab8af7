#pragma once

#include <set>
#include <string>
#include <vector>

#include "data/readers/table/roles.h"

namespace lohmm::table {

/// Whether these are stages of XES's lifecycle, with `start` and `complete` among them.
bool are_lifecycle_stages(const std::vector<std::string_view>& cells);

/// Where a log has a row for each stage of an activity, keeps the `complete` one. An activity that
/// never completes keeps all its rows.
class LifecycleFilter {
 public:
  LifecycleFilter(Table& table, const Roles& roles);

  bool drops(const Row& row);
  /// Says what was left out.
  void finish() const;

 private:
  Table& table_;
  size_t stage_ = 0;
  size_t activity_ = 0;
  std::set<std::string, std::less<>> completed_;  // empty where every row is kept
  size_t dropped_ = 0;
  Span first_dropped_;
};

}  // namespace lohmm::table
