#include "data/readers/table/roles.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "data/readers/table/column_names.h"
#include "data/readers/table/steps.h"
#include "data/structure_codes.h"
#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm::table {
namespace {

using Names = std::vector<std::string>;

class RoleFinder {
 public:
  explicit RoleFinder(Table& table)
      : table_(table),
        names_(table.shape.names),
        options_(table.import.options),
        given_(table.import.given),
        taken_(names_.size()) {}

  Roles find() {
    forget_what_does_not_fit();
    roles_.id = named(options_.id_column, "id-column");
    roles_.label = named(options_.label_column, "label-column");
    roles_.weight = named(options_.weight_column, "weight-column");
    roles_.activity = named(options_.activity_column, "activity-column");
    roles_.structure = named(options_.structure_column, "structure-column");
    roles_.time = named(options_.time_columns, "time-columns");
    if (!options_.layout) {
      options_.layout = guess_layout();
      guesses_.push_back(option_setting("layout", *options_.layout));
    }
    if (options_.layout == "events") {
      find_event_columns();
    } else {
      find_row_columns();
    }
    if (!guesses_.empty()) {
      std::string settings;
      for (const std::string& guess : guesses_) {
        settings += " " + guess;
      }
      table_.import.remarks.note({table_.shape.header_offset, table_.shape.header_offset},
                                 "guessed" + settings);
    }
    return roles_;
  }

 private:
  bool has(const std::string& name) const {
    return name.empty() || !columns_called(name, names_).empty();
  }

  /// A model's settings were made for other files, whose columns may have had other names.
  void forget_what_does_not_fit() {
    for (const auto field :
         {&ImportOptions::id_column, &ImportOptions::label_column, &ImportOptions::weight_column,
          &ImportOptions::activity_column, &ImportOptions::structure_column}) {
      if (!(given_.*field) && options_.*field && !has(*(options_.*field))) {
        (options_.*field).reset();
      }
    }
    const std::optional<Names>& time = options_.time_columns;
    if (!given_.time_columns && time &&
        !std::all_of(time->begin(), time->end(), [&](const auto& name) { return has(name); })) {
      options_.time_columns.reset();
    }
    if (!given_.step_columns && options_.step_columns &&
        !has_steps(names_, *options_.step_columns)) {
      options_.step_columns.reset();
    }
    const bool fits = (options_.layout == "events" && options_.activity_column) ||
                      (options_.layout == "sequences" && options_.step_columns) ||
                      (options_.layout == "structures" && options_.structure_column);
    if (!given_.layout &&
        (!fits || given_.activity_column || given_.step_columns || given_.structure_column)) {
      options_.layout.reset();
    }
  }

  std::optional<size_t> named(const std::optional<std::string>& name, std::string_view option_id) {
    if (!name || name->empty()) {
      return std::nullopt;
    }
    const size_t column = table_.column(*name, option_id);
    taken_[column] = true;
    return column;
  }

  std::vector<size_t> named(const std::optional<Names>& names, std::string_view option_id) {
    std::vector<size_t> columns;
    for (const std::string& name : names.value_or(Names())) {
      if (const std::optional<size_t> column = named(std::optional(name), option_id)) {
        columns.push_back(*column);
      }
    }
    return columns;
  }

  template <class Test>
  std::optional<size_t> first_free(Test test) const {
    for (size_t column = 0; column < names_.size(); ++column) {
      if (!taken_[column] && test(column)) {
        return column;
      }
    }
    return std::nullopt;
  }

  std::optional<size_t> usual(Role role) const {
    for (const size_t column : columns_named_for(role, names_)) {
      if (!taken_[column] && (role != Role::structure || holds_structure_codes(column))) {
        return column;
      }
    }
    return std::nullopt;
  }

  std::optional<size_t> dated() const {
    return first_free([&](size_t column) { return holds_dates(table_.sample, column); });
  }

  bool holds_structure_codes(size_t column) const {
    return std::all_of(table_.sample.begin(), table_.sample.end(), [&](const Names& cells) {
      return column >= cells.size() || table_.is_missing(cells[column]) ||
             std::all_of(cells[column].begin(), cells[column].end(), is_structure_code);
    });
  }

  bool repeats(size_t column) const {
    std::unordered_set<std::string_view> seen;
    return std::any_of(table_.sample.begin(), table_.sample.end(), [&](const Names& cells) {
      return column < cells.size() && !seen.insert(cells[column]).second;
    });
  }

  std::string guess_layout() const {
    if (given_.step_columns || (given_.structure_column && roles_.structure)) {
      return given_.step_columns ? "sequences" : "structures";
    }
    if (roles_.activity || !roles_.time.empty() || given_.argument_columns) {
      return "events";
    }
    if (usual(Role::structure)) {
      return "structures";
    }
    const std::optional<size_t> id = roles_.id ? roles_.id : usual(Role::id);
    const bool has_series =
        table_.shape.header_line > 0 && longest_series(names_, taken_).size() > 2;
    if (has_series && !(id && repeats(*id) && usual(Role::activity))) {
      return "sequences";
    }
    return usual(Role::activity) || dated() || (id && repeats(*id)) ? "events" : "sequences";
  }

  /// Takes `column` for a role that the options leave open.
  void guess(std::optional<size_t>& role, std::optional<std::string>& option,
             std::string_view option_id, std::optional<size_t> column) {
    if (!option && column) {
      role = column;
      taken_[*column] = true;
      option = table_.name_of(*column);
      record(option_id, {*option});
    }
  }

  void record(std::string_view option_id, const Names& names) {
    std::string list;
    for (const std::string& name : names) {
      list.append(list.empty() ? "" : ",").append(name);
    }
    const bool is_plain = list.find_first_of(" \"$&()*;<>?|#") == std::string::npos;
    guesses_.push_back(option_setting(option_id, is_plain ? list : in_quotes(list)));
  }

  void guess_time() {
    std::optional<size_t> time = usual(Role::time);
    if (const std::optional<size_t> date = dated();
        date && !(time && holds_dates(table_.sample, *time))) {
      time = date;
    }
    if (!time) {
      return;
    }
    roles_.time = {*time};
    taken_[*time] = true;
    const std::string name = fold_name(names_[*time]);
    const std::optional<size_t> clock = usual(Role::time);
    if ((name == "date" || name == "datum") && clock && holds_dates(table_.sample, *clock)) {
      roles_.time.push_back(*clock);
      taken_[*clock] = true;
    }
    Names& chosen = options_.time_columns.emplace();
    for (const size_t column : roles_.time) {
      chosen.push_back(table_.name_of(column));
    }
    record("time-columns", chosen);
  }

  void find_event_columns() {
    roles_.structure.reset();
    roles_.arguments = named(options_.argument_columns, "argument-columns");
    guess(roles_.id, options_.id_column, "id-column", usual(Role::id));
    guess(roles_.activity, options_.activity_column, "activity-column", usual(Role::activity));
    guess(roles_.label, options_.label_column, "label-column", usual(Role::label));
    if (!options_.time_columns) {
      guess_time();
    }
    // With no other columns left, the case comes before the activity.
    const auto any = [](size_t /*column*/) {
      return true;
    };
    const auto open_roles = (options_.id_column ? 0 : 1) + (options_.activity_column ? 0 : 1);
    if (std::count(taken_.begin(), taken_.end(), false) == open_roles) {
      guess(roles_.id, options_.id_column, "id-column", first_free(any));
      guess(roles_.activity, options_.activity_column, "activity-column", first_free(any));
    }
    const std::string columns = "; the columns are " + join_words(names_, 40);
    if (!options_.id_column) {
      table_.fail("cannot tell which column names the case of an event",
                  ask_for_option("id-column") + ", as " + no_value() +
                      " if all rows are one sequence" + columns);
    }
    if (!roles_.activity) {
      table_.fail("cannot tell which column holds the activity",
                  ask_for_option("activity-column") + ", or " + option_name("step-columns") +
                      " if a row is a sequence" + columns);
    }
  }

  /// A first column of distinct values that no other column has.
  std::optional<size_t> unnamed_id() const {
    std::unordered_set<std::string_view> others;
    for (const Names& cells : table_.sample) {
      others.insert(cells.begin() + 1, cells.end());
    }
    const bool is_apart =
        std::none_of(table_.sample.begin(), table_.sample.end(),
                     [&](const Names& cells) { return others.count(cells[0]) > 0; });
    const bool begins_series = names_[0] != "1" && names_.size() > 1 &&
                               !series_of(names_[0]).empty() &&
                               series_of(names_[0]) == series_of(names_[1]);
    const bool is_id = table_.sample.size() > 1 && names_.size() > 1 && !taken_[0] && !repeats(0) &&
                       !begins_series && (is_apart || table_.shape.has_unnamed_first_column);
    return is_id ? std::optional<size_t>(0) : std::nullopt;
  }

  void find_row_columns() {
    roles_.activity.reset();
    guess(roles_.id, options_.id_column, "id-column", usual(Role::id));
    guess(roles_.label, options_.label_column, "label-column", usual(Role::label));
    if (options_.layout == "structures") {
      guess(roles_.structure, options_.structure_column, "structure-column",
            usual(Role::structure));
      if (!roles_.structure) {
        table_.fail("cannot tell which column holds the structure codes",
                    ask_for_option("structure-column"));
      }
      return;
    }
    roles_.structure.reset();
    if (!options_.step_columns) {
      guess(roles_.id, options_.id_column, "id-column", unnamed_id());
      options_.step_columns = guess_steps(table_, taken_);
      record("step-columns", *options_.step_columns);
    }
    find_steps(table_, *options_.step_columns, roles_);
  }

  Table& table_;
  const Names& names_;
  ImportOptions& options_;
  const ImportOptions& given_;
  Roles roles_;
  std::vector<bool> taken_;  // by column
  Names guesses_;            // as settings
};

}  // namespace

Roles find_roles(Table& table) {
  return RoleFinder(table).find();
}

}  // namespace lohmm::table
