#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// What the names of columns usually mean. Letter case, spaces and punctuation do not count.

namespace lohmm::table {

enum class Role : uint8_t {
  id,
  activity,
  time,
  label,
  structure,
  // Version 1 knew only those above.
  later_activity,
  later_time,
  cyclic_time,  ///< It may begin again within a case.
  later_label,
  name,
  row_number,
  sequence,
  weight,
  count,
  lifecycle,
  spell_end,
  severity,
  sentence,
  word,
  part_of_speech,
  tag,
};

/// The columns whose names are usual for `role`, the most telling first.
std::vector<size_t> columns_named_for(Role role, const std::vector<std::string>& names);

/// Such as "visitor_id" or "OrderNo", though not "valid".
bool looks_like_id(std::string_view name);

/// For how many of the first five roles some column has a usual name.
size_t count_named_roles(const std::vector<std::string>& names);

/// The columns that `name` may mean: by their exact name, their folded name, or else their number.
std::vector<size_t> columns_called(std::string_view name, const std::vector<std::string>& names);

/// What "t1", "t2", ... or "Jul.93", "Aug.93", ... have in common; empty for a name with no number
/// and no month.
std::string series_of(std::string_view name);

}  // namespace lohmm::table
