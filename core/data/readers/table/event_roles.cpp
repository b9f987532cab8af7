// The roles of the columns where a row is an event.

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "data/numbers.h"
#include "data/readers/table/clock.h"
#include "data/readers/table/columns.h"
#include "data/readers/table/lifecycle.h"
#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm::table {
namespace {

class EventRoles {
 public:
  explicit EventRoles(Columns& columns)
      : columns_(columns),
        table_(columns.table),
        roles_(columns.roles),
        options_(columns.options) {}

  void find() {
    roles_.structure.reset();
    roles_.sequence.reset();
    roles_.arguments = columns_.named(options_.argument_columns, "argument-columns");
    guess_tokens();
    guess_id(columns_.usual(Role::id));
    find_lifecycle();
    guess_activity(activity_by_name());
    guess_label();
    if (!options_.time_columns) {
      guess_time();
    }
    // With no other columns left, the case comes before the activity.
    const size_t open_roles = (options_.id_column ? 0 : 1) + (options_.activity_column ? 0 : 1);
    if (const std::vector<size_t> free = columns_.free();
        open_roles > 0 && free.size() == open_roles && !is_no_case(free.front())) {
      guess_id(free.front());
      guess_activity(free.back());
    }
    if ((!options_.id_column || !roles_.activity) && columns_.departs()) {
      guess_from_values();
    }
    if (!options_.id_column || !roles_.activity) {
      ask();
    }
    if (roles_.lifecycle) {
      columns_.taken[*roles_.lifecycle] = true;
    }
    roles_.id_fills_down = names_cases_once() && columns_.departs();
    remark_on_spells();
    offer_others();
  }

 private:
  void guess_id(Column column) {
    columns_.guess(roles_.id, options_.id_column, "id-column", column);
  }

  void guess_activity(Column column) {
    columns_.guess(roles_.activity, options_.activity_column, "activity-column", column);
  }

  bool is_no_case(size_t column) const {
    return !options_.id_column &&
           (columns_.is_row_number(column) || columns_.is_called(column, Role::severity)) &&
           columns_.departs();
  }

  /// A word with its tag is w(Tag, Word), as a tagger takes it.
  void guess_tokens() {
    const auto has = [&](Role role) {
      return !columns_named_for(role, columns_.names).empty();
    };
    if (!has(Role::word) || !has(Role::sentence) || !columns_.departs()) {
      return;
    }
    roles_.are_tokens = true;
    guess_id(columns_.usual(Role::sentence));
    options_.time_columns = options_.time_columns.value_or(Names());
    const Column word = columns_.usual(Role::word);
    if (!word || options_.activity_column) {
      return;
    }
    std::vector<size_t> parts;
    for (const Role role : {Role::part_of_speech, Role::tag}) {
      if (const Column tag = columns_.usual(role)) {
        parts.push_back(*tag);
      }
    }
    parts.insert(parts.begin() + (parts.empty() ? 0 : 1), *word);
    guess_activity(parts.front());
    columns_.guess(roles_.arguments, options_.argument_columns, "argument-columns",
                   {parts.begin() + 1, parts.end()});
    if (!options_.predicate && parts.size() > 1) {
      columns_.record("predicate", {options_.predicate.emplace("w")});
    }
    // NA is a word like any other, and so is 1,000.
    options_.missing = options_.missing.value_or(Names());
    options_.text_columns = options_.text_columns.value_or(columns_.names_of(parts));
    table_.apply_options();
  }

  void find_lifecycle() {
    const bool has_activity = roles_.activity || columns_.usual(Role::later_activity) ||
                              columns_named_for(Role::activity, columns_.names).size() > 1;
    roles_.lifecycle = columns_.usual(Role::lifecycle);
    if (!roles_.lifecycle) {
      roles_.lifecycle = columns_.first_free([&](size_t column) {
        return (has_activity || !columns_.is_called(column, Role::activity)) &&
               are_lifecycle_stages(columns_.values(column));
      });
    }
  }

  Column activity_by_name() const {
    if (options_.activity_column) {
      return std::nullopt;
    }
    const Column usual = columns_.usual(Role::activity);
    const Column other = columns_.first_free([&](size_t column) {
      return column != usual && (columns_.is_called(column, Role::activity) ||
                                 columns_.is_called(column, Role::later_activity));
    });
    if (usual && usual == roles_.lifecycle && columns_.later(other)) {
      return other;
    }
    // A parsed system log numbers its kinds of message; elsewhere an event's id is its own.
    const Column later = columns_.usual(Role::later_activity);
    const bool is_parsed_log = !columns_called("EventTemplate", columns_.names).empty();
    const bool is_kind = later && (columns_.repeats(*later) || table_.sample.size() < 10);
    return is_kind && (!usual || is_parsed_log) && columns_.departs() ? later : usual;
  }

  void guess_label() {
    const Column label = options_.label_column ? std::nullopt : columns_.usual(Role::label);
    if (!label) {
      return;
    }
    std::unordered_map<std::string, std::string> by_case;
    const bool varies = table_.any_row([&](const Row& row) {
      const std::string_view cell = row.cell(*label);
      const std::string id(roles_.id ? row.cell(*roles_.id) : "");
      return !table_.is_missing(cell) && by_case.try_emplace(id, cell).first->second != cell;
    });
    const bool has_case =
        options_.id_column || columns_.free().size() != (roles_.activity ? 2U : 3U);
    if (!varies || !has_case || !columns_.departs()) {
      columns_.guess(roles_.label, options_.label_column, "label-column", label);
    }
  }

  void guess_time() {
    columns_.guess(roles_.time, options_.time_columns, "time-columns",
                   guess_time_columns(columns_));
  }

  /// The free columns that could name a case or an activity: they have values that come again.
  std::vector<size_t> categories() const {
    return columns_.free([&](size_t column) {
      const TimeSpelling spelling = time_spelling_of(table_, column);
      const std::vector<std::string_view> cells = columns_.values(column);
      const bool has_fractions = std::any_of(cells.begin(), cells.end(), [](std::string_view cell) {
        return !parse_plain_integer(cell) && !is_code(cell) && parse_number(cell, '.');
      });
      const bool is_time =
          spelling == TimeSpelling::date || spelling == TimeSpelling::time_of_day ||
          spelling == TimeSpelling::date_and_time || columns_.is_called(column, Role::spell_end);
      return column != roles_.lifecycle && !columns_.is_row_number(column) && !is_time &&
             !has_fractions && 2 * cells.size() > table_.sample.size() &&
             (table_.sample.size() < 10 ||
              10 * columns_.count_distinct(column) <= 9 * cells.size());
    });
  }

  /// As the text of a message does beside its code.
  bool restates_activity(size_t column) const {
    if (!roles_.activity || table_.sample.size() < 20) {
      return false;
    }
    std::unordered_map<std::string_view, std::string_view> activities;
    return std::all_of(table_.sample.begin(), table_.sample.end(), [&](const Names& cells) {
      return std::max(column, *roles_.activity) >= cells.size() ||
             activities.try_emplace(cells[column], cells[*roles_.activity]).first->second ==
                 cells[*roles_.activity];
    });
  }

  std::vector<size_t> possible_ids() const {
    std::vector<size_t> found = categories();
    std::erase_if(found, [&](size_t column) {
      return !columns_.repeats(column) || columns_.is_called(column, Role::severity) ||
             columns_.is_called(column, Role::later_time) || restates_activity(column) ||
             (!roles_.activity && columns_.count_distinct(column) == 1);
    });
    std::stable_partition(found.begin(), found.end(),
                          [&](size_t column) { return looks_like_id(columns_.names[column]); });
    return found;
  }

  /// Takes what is the only candidate for its role.
  void guess_from_values() {
    std::vector<size_t> ids = possible_ids();
    // In a panel, each wave comes again for the next case.
    const Column wave = columns_.usual(Role::later_time);
    if (ids.size() > 1 || !roles_.activity || !wave || !columns_.repeats(*wave)) {
      std::erase_if(ids, [&](size_t column) { return !looks_like_id(columns_.names[column]); });
    }
    if (ids.size() == 1 && !options_.id_column) {
      guess_id(ids[0]);
      if (!options_.time_columns) {
        guess_time();
      }
    }
    if (!roles_.activity) {
      guess_channels();
    }
    if (roles_.activity && !options_.id_column && possible_ids().empty()) {
      columns_.record("id-column", {options_.id_column.emplace()});
    }
  }

  /// Two or three columns of states are the arguments of one atom.
  void guess_channels() {
    std::vector<size_t> found = categories();
    if (found.size() > 1 && roles_.id && columns_.count_distinct(*roles_.id) > 2) {
      std::erase_if(found, [&](size_t column) { return !columns_.varies_in_case(column); });
    }
    const bool are_states = std::all_of(found.begin(), found.end(), [&](size_t column) {
      return columns_.count_distinct(column) <= 20;
    });
    const bool are_channels = options_.id_column && !options_.argument_columns && are_states &&
                              found.size() > 1 && found.size() <= 3;
    if (found.size() == 1 || are_channels) {
      guess_activity(found[0]);
    }
    if (are_channels) {
      // With these columns taken, a later reading might find a time where this one did not.
      options_.time_columns = options_.time_columns.value_or(Names());
      columns_.guess(roles_.arguments, options_.argument_columns, "argument-columns",
                     {found.begin() + 1, found.end()});
      columns_.record("predicate", {*(options_.predicate = options_.predicate.value_or("state"))});
    }
  }

  Offer offer_of(Column id, size_t activity) const {
    const std::string name = in_quotes(columns_.names[activity]);
    return {
        id ? fmt::format("{} names the case, and {} the activity", in_quotes(columns_.names[*id]),
                         name)
           : fmt::format("all rows are one sequence of {}", name),
        {.id_column = id ? table_.name_of(*id) : "", .activity_column = table_.name_of(activity)}};
  }

  [[noreturn]] void ask() const {
    std::vector<Offer> offers;
    std::vector<Column> ids{roles_.id};
    if (!options_.id_column) {
      const std::vector<size_t> found = possible_ids();
      ids.insert(roles_.activity ? ids.end() : ids.begin(), found.begin(),
                 found.begin() + static_cast<ptrdiff_t>(std::min<size_t>(found.size(), 4)));
    }
    std::vector<size_t> activities = roles_.activity ? std::vector{*roles_.activity} : categories();
    activities.resize(std::min<size_t>(activities.size(), 20));
    std::stable_partition(activities.begin(), activities.end(), [&](size_t column) {
      return time_spelling_of(table_, column) == TimeSpelling::none;
    });
    for (const Column id : ids) {
      for (const size_t activity : activities) {
        if (id != activity) {
          offers.push_back(offer_of(id, activity));
        }
      }
    }
    const std::string list = "; the columns are " + join_words(columns_.names, 40);
    if (!options_.id_column) {
      table_.ask("cannot tell which column names the case of an event",
                 ask_for_option("id-column") + ", as " + no_value() +
                     " if all rows are one sequence" + list,
                 std::move(offers));
    }
    table_.ask("cannot tell which column holds the activity",
               ask_for_option("activity-column") + ", or " + option_name("step-columns") +
                   " if a row is a sequence" + list,
               std::move(offers));
  }

  /// As in merged cells, or a corpus that gives each sentence's number once.
  bool names_cases_once() const {
    const size_t id = roles_.id.value_or(SIZE_MAX);
    const std::vector<std::string_view> ids = cells_in(table_.sample, id);
    return !ids.empty() && ids.size() < table_.sample.size() && id < table_.sample[0].size() &&
           !table_.sample[0][id].empty() &&
           std::unordered_set(ids.begin(), ids.end()).size() == ids.size() &&
           (roles_.are_tokens || ids.size() > 1);
  }

  void remark_on_spells() const {
    const Column end = columns_.usual(Role::spell_end);
    if (end && !options_.end_column && roles_.time.size() == 1 && !columns_.guesses.empty() &&
        time_spelling_of(table_, *end) == TimeSpelling::number) {
      table_.import.remarks.note(
          {table_.shape.header_offset, table_.shape.header_offset}, "each spell is one atom",
          "for an atom in each of its periods, use " +
              option_setting("end-column", shell_word(table_.name_of(*end))));
    }
  }

  void offer_others() const {
    Guesswork& guesswork = table_.import.guesswork;
    const size_t activity = roles_.activity.value_or(0);
    guesswork.own = offer_of(roles_.id, activity);
    std::vector<size_t> ids = possible_ids();
    ids.resize(std::min<size_t>(ids.size(), 4));
    for (const size_t id : ids) {
      guesswork.others.push_back(offer_of(id, activity));
      guesswork.others.back().is_likely =
          looks_like_id(columns_.names[id]) || columns_.is_called(id, Role::id);
    }
    if (roles_.id) {
      guesswork.others.push_back(offer_of(std::nullopt, activity));
      guesswork.others.back().is_likely = ids.empty() && !roles_.time.empty();
    }
    std::vector<size_t> activities = categories();
    activities.resize(std::min<size_t>(activities.size(), 4));
    for (const size_t other : activities) {
      guesswork.others.push_back(offer_of(roles_.id, other));
    }
    guesswork.others.push_back({"a row is a sequence", {.layout = "sequences"}});
  }

  Columns& columns_;
  Table& table_;
  Roles& roles_;
  ImportOptions& options_;
};

}  // namespace

void find_event_columns(Columns& columns) {
  EventRoles(columns).find();
}

}  // namespace lohmm::table
