// The roles of the columns where a row is a sequence, a protein or an RNA.

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "data/numbers.h"
#include "data/readers/cells/split_guess.h"
#include "data/readers/table/columns.h"
#include "data/readers/table/steps.h"
#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm::table {
namespace {

class RowRoles {
 public:
  explicit RowRoles(Columns& columns)
      : columns_(columns),
        table_(columns.table),
        roles_(columns.roles),
        options_(columns.options) {}

  void find() {
    roles_.activity.reset();
    if (options_.layout == "rna") {
      find_rna();
    } else if (options_.layout == "sequences" && !options_.step_columns) {
      guess_sequence();
    }
    guess_id(columns_.usual(Role::id));
    columns_.guess(roles_.label, options_.label_column, "label-column",
                   columns_.usual(Role::label));
    if (options_.layout == "structures") {
      find_structure();
    } else if (options_.layout == "sequences") {
      roles_.structure.reset();
    }
    if (options_.layout == "sequences" && !roles_.sequence) {
      find_step_columns();
    } else if (is_guessing_) {
      guess_id_and_label();
      guess_weight(columns_.free());
    }
    if (options_.layout == "sequences") {
      find_split();
      offer_others();
    }
  }

 private:
  void guess_id(Column column) {
    columns_.guess(roles_.id, options_.id_column, "id-column", column);
  }

  bool has_header() const {
    return table_.shape.header_line > 0;
  }

  void find_rna() {
    if (const auto found = find_rna_columns(columns_)) {
      columns_.guess(roles_.structure, options_.structure_column, "structure-column", found->first);
      columns_.guess(roles_.sequence, options_.sequence_column, "sequence-column", found->second);
    }
    if (!roles_.structure || !roles_.sequence) {
      table_.fail("cannot tell which columns hold the bases and their structure",
                  ask_for_option("sequence-column") + " and " + option_name("structure-column"));
    }
  }

  void find_structure() {
    roles_.sequence.reset();
    columns_.guess(roles_.structure, options_.structure_column, "structure-column",
                   columns_.usual(Role::structure));
    if (!roles_.structure) {
      table_.fail("cannot tell which column holds the structure codes",
                  ask_for_option("structure-column"));
    }
    for (const size_t column : columns_.free()) {
      const std::string name = fold_name(columns_.names[column]);
      columns_.taken[column] = name == "bridge1" || name == "bridge2";
    }
  }

  /// The one column that is left for the steps holds whole sequences in version 1 too.
  void guess_sequence() {
    const Column column = roles_.sequence ? std::nullopt : find_sequence_column(columns_);
    const std::vector<size_t> others = columns_.free([&](size_t one) {
      return one != column && one != columns_.usual(Role::id) && one != columns_.usual(Role::label);
    });
    const auto was_read_otherwise = [&](size_t one) {
      return !others.empty() || !has_header() || columns_.is_called(one, Role::id) ||
             one == unnamed_id() || likely_split(one) != "words";
    };
    if (column && was_read_otherwise(*column) && columns_.departs()) {
      columns_.guess(roles_.sequence, options_.sequence_column, "sequence-column", column);
    }
  }

  Column id_by_later_name() const {
    const auto first_of = [&](auto test) {
      return columns_.first_free(
          [&](size_t column) { return test(columns_.names[column], column); });
    };
    if (const Column id = first_of([](const auto& name, size_t) { return looks_like_id(name); })) {
      return id;
    }
    return first_of([&](const auto& /*name*/, size_t column) {
      return columns_.is_called(column, Role::name) && !columns_.repeats(column);
    });
  }

  /// Beside a column that holds everything else, the values alone tell these two apart.
  void guess_id_and_label() {
    if (!options_.id_column) {
      guess_id(columns_.later(id_by_later_name()));
    }
    if (!options_.id_column) {
      guess_id(columns_.later(columns_.first_free([&](size_t column) {
        return columns_.is_row_number(column) ||
               (!has_header() && !columns_.repeats(column) && !is_surely_label(column));
      })));
    }
    const Column label = has_header() ? columns_.usual(Role::later_label)
                                      : columns_.first_free([](size_t) { return true; });
    if (!options_.label_column && roles_.sequence) {
      columns_.guess(roles_.label, options_.label_column, "label-column", columns_.later(label));
    }
  }

  /// Among so few rows, distinct words may still be classes. An id has a number.
  bool is_surely_label(size_t column) const {
    const std::vector<std::string_view> cells = columns_.values(column);
    return cells.size() <= 3 && std::none_of(cells.begin(), cells.end(), [](std::string_view cell) {
             return std::any_of(cell.begin(), cell.end(), is_ascii_digit);
           });
  }

  /// Among other facts about a sequence, "weight" may be a survey's or a body's, and is left alone.
  void guess_weight(std::vector<size_t> beside_steps) {
    std::erase_if(beside_steps, [&](size_t column) { return columns_.is_row_number(column); });
    for (const size_t column : beside_steps) {
      const std::vector<std::string_view> cells = columns_.values(column);
      const bool are_weights = cells.size() == table_.sample.size() &&
                               std::all_of(cells.begin(), cells.end(), [](std::string_view cell) {
                                 return parse_number(cell, '.').value_or(-1) >= 0;
                               });
      const bool is_count = columns_.is_called(column, Role::count) && !has_own_ids();
      if (are_weights && !options_.weight_column && columns_.is_called(column, Role::weight) &&
          (is_count || (beside_steps.size() == 1 && fold_name(columns_.names[column]) != "n"))) {
        columns_.guess(roles_.weight, options_.weight_column, "weight-column",
                       columns_.later(column));
      }
    }
  }

  bool has_own_ids() const {
    return roles_.id && !columns_.is_row_number(*roles_.id);
  }

  /// A first column of distinct values that no other column has.
  Column unnamed_id() const {
    const Names& names = columns_.names;
    std::unordered_set<std::string_view> others;
    for (const Names& cells : table_.sample) {
      others.insert(cells.begin() + 1, cells.end());
    }
    const bool is_apart =
        std::none_of(table_.sample.begin(), table_.sample.end(),
                     [&](const Names& cells) { return others.count(cells[0]) > 0; });
    const bool begins_series = names[0] != "1" && names.size() > 1 &&
                               !series_of(names[0]).empty() &&
                               series_of(names[0]) == series_of(names[1]);
    const bool is_id = table_.sample.size() > 1 && names.size() > 1 && !columns_.taken[0] &&
                       !columns_.repeats(0) && !begins_series &&
                       (is_apart || table_.shape.has_unnamed_first_column);
    return is_id ? Column(0) : std::nullopt;
  }

  void find_step_columns() {
    if (!options_.step_columns) {
      const Column first = unnamed_id();
      if (!first || !columns_.is_called(*first, Role::weight) || !columns_.departs()) {
        guess_id(first);
      }
      if (!options_.id_column) {
        guess_id(columns_.later(id_by_later_name()));
      }
      for (const size_t column : columns_.free()) {
        columns_.taken[column] = columns_.is_row_number(column) && columns_.departs();
      }
      const std::vector<size_t> series = longest_series(table_, columns_.taken);
      guess_weight(columns_.free([&](size_t column) {
        return series.size() < 2 ? columns_.is_called(column, Role::weight)
                                 : column < series.front() || column > series.back();
      }));
      options_.step_columns = guess_steps(table_, columns_.taken);
      columns_.record("step-columns", *options_.step_columns);
      has_series_ = has_header() && series.size() >= 2;
    }
    find_steps(table_, *options_.step_columns, roles_);
    if (roles_.steps.size() == 1 && !roles_.steps_go_on) {
      roles_.sequence = roles_.steps[0];
    } else if (!options_.missing && has_void_marks(table_, roles_.steps) && columns_.departs()) {
      options_.missing = split_at_commas(std::string(usual_missing_cells) + ",*,%");
      columns_.record("missing", *options_.missing);
      table_.apply_options();
    }
  }

  void find_split() {
    if (!roles_.sequence || options_.split) {
      return;
    }
    const std::string split = likely_split(*roles_.sequence);
    if (split != "words" && columns_.departs()) {
      columns_.record("split", {options_.split.emplace(split)});
    }
  }

  std::string likely_split(size_t column) const {
    const bool is_named =
        columns_.is_called(column, Role::sequence) || columns_.given.sequence_column;
    return cells::guess_split(examples(column), is_named);
  }

  std::vector<std::string_view> examples(size_t column) const {
    std::vector<std::string_view> cells = columns_.values(column);
    cells.resize(std::min<size_t>(cells.size(), 200));
    return cells;
  }

  /// The steps whose values no other step has, although they vary.
  std::vector<size_t> steps_apart() const {
    std::unordered_map<std::string_view, size_t> only_column;  // SIZE_MAX where several have it
    for (const size_t column : roles_.steps) {
      for (const std::string_view cell : columns_.values(column)) {
        size_t& owner = only_column.try_emplace(cell, column).first->second;
        owner = owner == column ? column : SIZE_MAX;
      }
    }
    std::vector<size_t> apart = roles_.steps;
    std::erase_if(apart, [&](size_t column) {
      const std::vector<std::string_view> cells = columns_.values(column);
      return cells.size() < table_.sample.size() || columns_.count_distinct(column) < 2 ||
             std::any_of(cells.begin(), cells.end(),
                         [&](std::string_view cell) { return only_column[cell] == SIZE_MAX; });
    });
    return apart;
  }

  void offer(std::string description, ImportOptions options, bool is_likely = false) const {
    table_.import.guesswork.others.push_back(
        {std::move(description), std::move(options), is_likely});
  }

  void offer_events(Column id, size_t activity, bool is_likely = false) const {
    const std::string name = in_quotes(columns_.names[activity]);
    offer(id ? fmt::format("column {} names the case, and column {} the activity",
                           in_quotes(columns_.names[*id]), name)
             : fmt::format("all rows are one sequence of column {}", name),
          {.id_column = id ? table_.name_of(*id) : "", .activity_column = table_.name_of(activity)},
          is_likely);
  }

  void offer_for_one_column(size_t column) const {
    for (const std::string& split : cells::possible_splits(examples(column))) {
      if (split != options_.split) {
        offer(cells::describe_split(split),
              {.sequence_column = table_.name_of(column), .split = split});
      }
    }
    const bool has_subjects = has_own_ids() && columns_.is_called(roles_.id.value_or(0), Role::id);
    offer_events(std::nullopt, column, columns_.repeats(column) && !has_subjects);
  }

  /// Columns that are no series by their names must at least share their values.
  void doubt_steps() const {
    const std::vector<size_t>& steps = roles_.steps;
    const bool is_rectangle = columns_.values(steps.back()).size() == table_.sample.size();
    if (has_series_ || table_.sample.size() < (has_header() ? 3U : 4U) ||
        !(has_header() || is_rectangle)) {
      return;
    }
    const std::vector<size_t> apart = steps_apart();
    std::vector<size_t> shared;
    std::set_difference(steps.begin(), steps.end(), apart.begin(), apart.end(),
                        std::back_inserter(shared));
    if (apart.empty() || (apart.front() != steps.front() && apart.back() != steps.back())) {
      return;
    }
    const size_t odd = apart.front() == steps.front() ? apart.front() : apart.back();
    table_.import.guesswork.doubt = fmt::format("column {} has no value in common with the others",
                                                in_quotes(columns_.names[odd]));
    if (shared.size() >= 2) {
      const bool is_open = shared.back() == steps.back();
      const Names range{table_.name_of(shared.front()) + ".." +
                        (is_open ? "" : table_.name_of(shared.back()))};
      offer(fmt::format("column {} is a label", in_quotes(columns_.names[odd])),
            {.label_column = table_.name_of(odd), .step_columns = range});
      offer("the steps are the columns that share their values", {.step_columns = range});
    }
  }

  void offer_others() const {
    Guesswork& guesswork = table_.import.guesswork;
    const std::string split = options_.split.value_or("words");
    guesswork.own = {
        "a row is a sequence" + (roles_.sequence ? " and " + cells::describe_split(split) : ""),
        {.layout = "sequences"}};
    guesswork.has_sequence_a_line = true;
    if (roles_.sequence || roles_.steps.size() == 1) {
      offer_for_one_column(roles_.sequence.value_or(roles_.steps.empty() ? 0 : roles_.steps[0]));
      return;
    }
    if (!guesswork.is_named) {
      doubt_steps();
    }
    const std::vector<size_t>& steps = roles_.steps;
    if (!columns_.repeats(steps[0]) && !roles_.id) {
      offer("the first column names the sequence",
            {.id_column = table_.name_of(steps[0]),
             .step_columns = Names{table_.name_of(steps[1]) + ".."}},
            true);
    }
    for (size_t index = 1; index < steps.size() && steps.size() <= 8; ++index) {
      offer_events(columns_.repeats(steps[0]) ? Column(steps[0]) : std::nullopt, steps[index]);
    }
    if (!options_.bins && parse_number(table_.sample.empty() ? "" : table_.sample[0].back(), '.')) {
      offer("the numbers fall into 4 classes", {.bins = {{{.column = "steps"}}}});
    }
  }

  Columns& columns_;
  Table& table_;
  Roles& roles_;
  ImportOptions& options_;
  /// A model's settings for this table are complete.
  bool is_guessing_ = !columns_.guesses.empty() || columns_.given.layout;
  bool has_series_ = false;
};

}  // namespace

void find_row_columns(Columns& columns) {
  RowRoles(columns).find();
}

}  // namespace lohmm::table
