#include "data/readers/csv.h"

#include <algorithm>

#include "data/file_names.h"
#include "data/readers/table/column_names.h"
#include "data/readers/table/header.h"
#include "data/readers/table/layouts.h"

namespace lohmm {
namespace {

/// As where a comma of `emacs(intro, tex)` was taken for a separator.
bool looks_like_atoms(const std::string& cell) {
  return std::count(cell.begin(), cell.end(), '(') != std::count(cell.begin(), cell.end(), ')') ||
         (cell.ends_with(')') && cell.find(" (") == std::string::npos);
}

}  // namespace

Match detect_table(Source head) {
  ReadingVersion first(1);
  const table::Shape shape = table::find_shape(head.text, {}, first);
  const std::vector<std::string>& names = shape.names;
  const std::string extension = file_extension(head.name);
  const bool is_named_so = extension == "csv" || extension == "tsv";
  if (shape.states_separator || (shape.header_line > 0 && table::count_named_roles(names) >= 2)) {
    return Match::surely;
  }
  if (is_named_so && !names.empty()) {
    return Match::maybe;
  }
  const table::Sample sample = table::sample_rows(shape.rows(head.text), 50);
  if (names.size() < 2 || sample.empty() ||
      std::any_of(names.begin(), names.end(), looks_like_atoms)) {
    return Match::no;
  }
  // Lines of tokens with commas between them have a first line like any other, and no dates.
  const auto is_full = [&](const auto& cells) {
    return cells.size() == names.size();
  };
  const bool is_rectangle = std::all_of(sample.begin(), sample.end(), is_full);
  if (shape.header_line > 0) {
    const bool is_telling = table::count_named_roles(names) > 0;
    return is_telling || (is_rectangle && sample.size() >= 3) ? Match::maybe : Match::no;
  }
  for (size_t column = 0; is_rectangle && column < names.size(); ++column) {
    if (table::holds_dates(sample, column)) {
      return Match::maybe;
    }
  }
  return Match::no;
}

Match detect_later_table(Source head) {
  ReadingVersion latest;
  const table::Shape shape = table::find_shape(head.text, {}, latest);
  const std::vector<std::string>& names = shape.names;
  const table::Sample sample = table::sample_rows(shape.rows(head.text), 50);
  const auto is_full = [&](const auto& cells) {
    return cells.size() == names.size();
  };
  if (sample.empty() || !std::all_of(sample.begin(), sample.end(), is_full)) {
    return Match::no;
  }
  const bool is_line_of_words = names.size() == 1 && names[0].find(' ') != std::string::npos;
  const bool has_terms = shape.separator == table::RowReader::blanks &&
                         std::any_of(sample[0].begin(), sample[0].end(), looks_like_atoms);
  if (is_line_of_words || has_terms) {
    return Match::no;
  }
  const auto has = [&](table::Role role) {
    return !table::columns_named_for(role, names).empty();
  };
  const bool has_telling_header =
      shape.header_line > 0 && std::none_of(names.begin(), names.end(), looks_like_atoms) &&
      (has(table::Role::sequence) || (has(table::Role::word) && has(table::Role::sentence)) ||
       (shape.has_unnamed_first_column && table::counts_rows(sample, 0)));
  // Commas also stand between the words of plain text, and bars between the atoms of a sequence.
  const std::optional<size_t> column = table::only_sequence_column(sample);
  const bool has_sequence_column =
      column && names.size() > 1 && sample.size() > 1 && shape.separator != '|' &&
      (shape.separator == '\t' ||
       (*column + 1 == names.size() && sample[0][0].find('(') == std::string::npos) ||
       sample[0][*column].find(' ') == std::string::npos);
  return shape.separator == table::RowReader::blanks || has_telling_header || has_sequence_column
             ? Match::maybe
             : Match::no;
}

void read_table(Import& import) {
  table::Table table(import);
  const table::Roles roles = table::find_roles(table);
  if (roles.activity) {
    table::read_events(table, roles);
  } else if (import.options.layout == "rna") {
    table::read_rna(table, roles);
  } else if (roles.structure) {
    table::read_structures(table, roles);
  } else {
    table::read_steps(table, roles);
  }
  table.finish();
}

}  // namespace lohmm
