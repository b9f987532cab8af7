#pragma once

#include <string>
#include <vector>

#include "data/readers/table/roles.h"

// The columns that hold the steps, where a row is a sequence. Each is given as a column, a range
// "t1..t9", or an open range "t1..".

namespace lohmm::table {

/// The longest run of neighbours, not yet taken, with names such as t1, t2, t3, or months or
/// weekdays.
std::vector<size_t> longest_series(const Table& table, const std::vector<bool>& taken);

/// That series, or else all columns that are not taken. Throws InputError if there are none.
std::vector<std::string> guess_steps(const Table& table, const std::vector<bool>& taken);

bool has_steps(const std::vector<std::string>& names, const std::vector<std::string>& ranges);

/// Sets the steps of `roles`, whose id and label no range includes. Throws InputError.
void find_steps(const Table& table, const std::vector<std::string>& ranges, Roles& roles);

/// Whether the steps have TraMineR's marks: * for a missing state, and % past a sequence's end.
bool has_void_marks(const Table& table, const std::vector<size_t>& steps);

}  // namespace lohmm::table
