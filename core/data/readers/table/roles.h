#pragma once

#include <optional>
#include <vector>

#include "data/readers/table/table.h"

namespace lohmm::table {

/// What the columns are for. Each is an index from 0.
struct Roles {
  std::optional<size_t> id;
  std::optional<size_t> label;
  std::optional<size_t> weight;

  std::optional<size_t> activity;  ///< Set where a row is an event.
  std::vector<size_t> time;
  std::optional<size_t> end;  ///< Of a spell.
  std::optional<size_t> lifecycle;
  std::vector<size_t> arguments;
  bool id_fills_down = false;  ///< Only the first row of a case names it.
  bool are_tokens = false;     ///< The cases are sentences, and keep their order.

  std::vector<size_t> steps;
  bool steps_go_on = false;        ///< To the end of each row, however long.
  std::optional<size_t> sequence;  ///< Set where one cell has all of a sequence, or an RNA's bases.
  std::optional<size_t> structure;  ///< Set where a row has structure codes, or dots and brackets.
};

/// Finds the columns that the options name, guesses the others, and completes the options with
/// them. Throws InputError.
Roles find_roles(Table& table);

}  // namespace lohmm::table
