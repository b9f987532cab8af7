#include "data/readers/table/roles.h"

#include <fmt/core.h>

#include <algorithm>

#include "data/readers/table/columns.h"
#include "data/readers/table/steps.h"
#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm::table {
namespace {

/// A model's settings were made for other files, whose columns may have had other names.
void forget_what_does_not_fit(Columns& columns) {
  ImportOptions& options = columns.options;
  const ImportOptions& given = columns.given;
  const auto has = [&](const std::string& name) {
    return name.empty() || !columns_called(name, columns.names).empty();
  };
  for (const auto field :
       {&ImportOptions::id_column, &ImportOptions::label_column, &ImportOptions::weight_column,
        &ImportOptions::end_column, &ImportOptions::activity_column,
        &ImportOptions::sequence_column, &ImportOptions::structure_column}) {
    if (!(given.*field) && options.*field && !has(*(options.*field))) {
      (options.*field).reset();
    }
  }
  const std::optional<Names>& time = options.time_columns;
  if (!given.time_columns && time && !std::all_of(time->begin(), time->end(), has)) {
    options.time_columns.reset();
  }
  if (!given.step_columns && options.step_columns &&
      (given.sequence_column || !has_steps(columns.names, *options.step_columns))) {
    options.step_columns.reset();
  }
  if (!given.sequence_column && given.step_columns) {
    options.sequence_column.reset();
  }
  const bool fits =
      (options.layout == "events" && options.activity_column) ||
      (options.layout == "sequences" && (options.step_columns || options.sequence_column)) ||
      ((options.layout == "structures" || options.layout == "rna") && options.structure_column);
  if (!given.layout && (!fits || given.activity_column || given.step_columns ||
                        given.sequence_column || given.structure_column)) {
    options.layout.reset();
  }
}

std::optional<std::string> layout_from_options(const Columns& columns) {
  const ImportOptions& given = columns.given;
  const Roles& roles = columns.roles;
  if (given.step_columns) {
    return "sequences";
  }
  if (given.structure_column && roles.structure) {
    const std::vector<std::string_view> cells = columns.values(*roles.structure);
    const bool is_rna = roles.sequence || std::any_of(cells.begin(), cells.end(), [](auto cell) {
                          return cell.find('(') != std::string_view::npos;
                        });
    return is_rna ? "rna" : "structures";
  }
  if (given.sequence_column && roles.sequence) {
    return "sequences";
  }
  if (roles.activity || !roles.time.empty() || given.argument_columns || roles.end) {
    return "events";
  }
  return std::nullopt;
}

/// The layout where a row is no event by the rules of version 1, and yet the table is a log.
bool is_log_with_later_names(const Columns& columns) {
  const std::vector<size_t> free =
      columns.free([&](size_t column) { return !columns.is_row_number(column); });
  if (columns.table.shape.header_line == 0 || free.empty()) {
    return false;
  }
  const Column id = columns.first_free([&](size_t column) {
    return looks_like_id(columns.names[column]) && columns.repeats(column);
  });
  const bool is_one_column = free.size() == 1 && columns.table.sample.size() >= 3 &&
                             columns.repeats(free[0]) && !find_sequence_column(columns);
  return id || is_one_column || columns.usual(Role::later_activity) ||
         (columns.usual(Role::word) && columns.usual(Role::sentence));
}

std::string guess_layout(const Columns& columns) {
  if (const std::optional<std::string> layout = layout_from_options(columns)) {
    return *layout;
  }
  if (columns.usual(Role::structure)) {
    return "structures";
  }
  if (find_rna_columns(columns) && columns.departs()) {
    return "rna";
  }
  const Column id = columns.roles.id ? columns.roles.id : columns.usual(Role::id);
  const bool has_cases = id && columns.repeats(*id);
  const bool has_series = columns.table.shape.header_line > 0 &&
                          longest_series(columns.table, columns.taken).size() > 2;
  if (has_series && !(has_cases && columns.usual(Role::activity))) {
    return "sequences";
  }
  const bool was_log = columns.usual(Role::activity) || columns.dated() || has_cases;
  if (find_sequence_column(columns)) {
    return was_log && !columns.departs() ? "events" : "sequences";
  }
  return was_log || (is_log_with_later_names(columns) && columns.departs()) ? "events"
                                                                            : "sequences";
}

void remark_on_left_out(const Columns& columns, Span header) {
  std::vector<bool> is_used = columns.taken;
  for (const size_t column : columns.roles.steps) {
    is_used[column] = true;
  }
  Names left_out;
  std::string hint = columns.roles.activity ? "to have one in the atoms, name it under " +
                                                  option_name("argument-columns")
                                            : "";
  for (size_t column = 0; column < is_used.size(); ++column) {
    if (!is_used[column] && !columns.is_row_number(column)) {
      left_out.push_back(columns.names[column]);
      if (!columns.roles.activity && !columns.roles.weight &&
          columns.is_called(column, Role::weight)) {
        hint = "to weigh the sequences, use " +
               option_setting("weight-column", shell_word(columns.names[column]));
      }
    }
  }
  if (!left_out.empty()) {
    columns.table.import.remarks.note(header, "columns left out: " + join_words(left_out, 12),
                                      hint);
  }
}

}  // namespace

Roles find_roles(Table& table) {
  Columns columns(table);
  Roles& roles = columns.roles;
  ImportOptions& options = columns.options;
  forget_what_does_not_fit(columns);
  const bool is_as_saved = options.layout && !columns.given.layout;
  ImportOptions implied = table.import.implied;
  table.import.guesswork.is_named = options.layout || options.activity_column ||
                                    options.step_columns || options.sequence_column ||
                                    options.split || implied.activity_column;
  implied.separator.reset();
  implied.header_line.reset();
  options = overlay(options, implied);
  roles.id = columns.named(options.id_column, "id-column");
  roles.label = columns.named(options.label_column, "label-column");
  roles.weight = columns.named(options.weight_column, "weight-column");
  roles.activity = columns.named(options.activity_column, "activity-column");
  roles.sequence = columns.named(options.sequence_column, "sequence-column");
  roles.structure = columns.named(options.structure_column, "structure-column");
  roles.time = columns.named(options.time_columns, "time-columns");
  roles.end = columns.named(options.end_column, "end-column");
  if (!options.layout) {
    options.layout = guess_layout(columns);
    columns.guesses.push_back(option_setting("layout", *options.layout));
  }
  if (options.layout == "events") {
    find_event_columns(columns);
  } else {
    find_row_columns(columns);
  }
  const Span header{table.shape.header_offset, table.shape.header_offset};
  Remarks& remarks = table.import.remarks;
  if (!columns.guesses.empty()) {
    std::string settings;
    for (const std::string& guess : columns.guesses) {
      settings += " " + guess;
    }
    remarks.note(header, "guessed" + settings);
  }
  if (!is_as_saved) {
    remark_on_left_out(columns, header);
  }
  const bool has_no_time = roles.activity && roles.time.empty() && !roles.are_tokens;
  if (has_no_time && !is_as_saved && !columns.given.time_columns) {
    remarks.note(header, "no column gives the time, so the events keep the order of their rows",
                 "if one does, " + ask_for_option("time-columns"));
  }
  return roles;
}

}  // namespace lohmm::table
