#include "data/readers/table/lifecycle.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "data/readers/scan.h"
#include "logic/option_names.h"

namespace lohmm::table {
namespace {

bool is_completion(std::string_view cell) {
  return scan::equals_in_any_case(cell, "complete") || scan::equals_in_any_case(cell, "completed");
}

bool is_other_stage(std::string_view cell) {
  constexpr auto stages = std::to_array<std::string_view>(
      {"start", "started", "schedule", "assign", "reassign", "suspend", "resume", "withdraw",
       "ate_abort", "pi_abort", "autoskip", "manualskip"});
  return std::any_of(stages.begin(), stages.end(),
                     [&](std::string_view stage) { return scan::equals_in_any_case(cell, stage); });
}

}  // namespace

bool are_lifecycle_stages(const std::vector<std::string_view>& cells) {
  const auto completions = std::count_if(cells.begin(), cells.end(), is_completion);
  const auto others = std::count_if(cells.begin(), cells.end(), is_other_stage);
  return completions > 0 && others > 0 && static_cast<size_t>(completions + others) == cells.size();
}

LifecycleFilter::LifecycleFilter(Table& table, const Roles& roles) : table_(table) {
  Import& import = table.import;
  if (!roles.lifecycle || !roles.activity || import.options.lifecycle == "all") {
    return;
  }
  stage_ = *roles.lifecycle;
  activity_ = *roles.activity;
  std::set<std::string, std::less<>> with_other_stage;
  table.any_row([&](const Row& row) {
    const std::string_view stage = row.cell(stage_);
    auto& activities = is_completion(stage) ? completed_ : with_other_stage;
    if ((is_completion(stage) || is_other_stage(stage)) &&
        activities.count(row.cell(activity_)) == 0) {
      activities.emplace(row.cell(activity_));
    }
    return false;
  });
  std::erase_if(completed_, [&](const auto& name) { return with_other_stage.count(name) == 0; });
  if (completed_.empty() || (!import.options.lifecycle && !import.version.departs())) {
    completed_.clear();
  } else {
    import.options.lifecycle = "complete";
  }
}

bool LifecycleFilter::drops(const Row& row) {
  if (completed_.empty() || !is_other_stage(row.cell(stage_)) ||
      completed_.count(row.cell(activity_)) == 0) {
    return false;
  }
  first_dropped_ = dropped_++ == 0 ? row.span(stage_) : first_dropped_;
  return true;
}

void LifecycleFilter::finish() const {
  if (dropped_ > 0) {
    table_.import.remarks.note(
        first_dropped_,
        fmt::format("an activity counts when it is complete, and the rows of its other stages, "
                    "such as start, are left out ({} in all)",
                    dropped_),
        "to keep them, use " + option_setting("lifecycle", "all"));
  }
}

}  // namespace lohmm::table
