#pragma once

#include <optional>
#include <string>
#include <vector>

#include "data/readers/table/column_names.h"
#include "data/readers/table/roles.h"

namespace lohmm::table {

using Names = std::vector<std::string>;
using Column = std::optional<size_t>;

/// A table's columns while their roles are being found: which are taken, and what the first rows
/// show about the others.
class Columns {
 public:
  explicit Columns(Table& own)
      : table(own),
        names(own.shape.names),
        options(own.import.options),
        given(own.import.given),
        taken(names.size()) {}

  /// Takes the columns that an option names. Throws InputError.
  Column named(const std::optional<std::string>& name, std::string_view option_id);
  std::vector<size_t> named(const std::optional<Names>& list, std::string_view option_id);
  /// Takes `column` for a role that the options leave open.
  void guess(Column& role, std::optional<std::string>& option, std::string_view option_id,
             Column column);
  void guess(std::vector<size_t>& role, std::optional<Names>& option, std::string_view option_id,
             const std::vector<size_t>& columns);
  /// For the note on guesses.
  void record(std::string_view option_id, const Names& values);
  Names names_of(const std::vector<size_t>& columns) const;

  /// `column`, if there is one and the reading may follow a later rule than version 1's.
  Column later(Column column) const {
    return column && departs() ? column : std::nullopt;
  }
  bool departs() const {
    return table.import.version.departs();
  }

  /// Those that are not taken and pass the test.
  template <class Test>
  std::vector<size_t> free(Test test) const {
    std::vector<size_t> found;
    for (size_t column = 0; column < names.size(); ++column) {
      if (!taken[column] && test(column)) {
        found.push_back(column);
      }
    }
    return found;
  }
  std::vector<size_t> free() const;
  template <class Test>
  Column first_free(Test test) const {
    for (size_t column = 0; column < names.size(); ++column) {
      if (!taken[column] && test(column)) {
        return column;
      }
    }
    return std::nullopt;
  }
  /// The free column with the most telling name for the role.
  Column usual(Role role) const;
  Column dated() const;
  bool is_called(size_t column, Role role) const;

  // These look at the first rows only.
  /// Those that are not missing.
  std::vector<std::string_view> values(size_t column) const;
  size_t count_distinct(size_t column) const;
  bool repeats(size_t column) const;
  /// Whether it only numbers the rows, as pandas' index does.
  bool is_row_number(size_t column) const;
  /// Whether some case has two values in it.
  bool varies_in_case(size_t column) const;

  Table& table;
  const Names& names;
  ImportOptions& options;
  const ImportOptions& given;
  Roles roles;
  std::vector<bool> taken;  ///< By column.
  Names guesses;            ///< As settings.
};

/// Completes the roles where a row is an event. Throws InputError.
void find_event_columns(Columns& columns);

/// The columns to order events by, where the options name none. Empty for the order of the rows.
std::vector<size_t> guess_time_columns(Columns& columns);

/// The free column that holds a whole sequence in each cell, if one does. Throws Unclear.
Column find_sequence_column(const Columns& columns);

/// A free column of dots and brackets, and one with as many bases.
std::optional<std::pair<size_t, size_t>> find_rna_columns(const Columns& columns);

/// Completes the roles in the other layouts. Throws InputError.
void find_row_columns(Columns& columns);

}  // namespace lohmm::table
