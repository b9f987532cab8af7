#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "data/binner.h"
#include "data/numbers.h"
#include "data/readers/table/layouts.h"
#include "data/readers/table/lifecycle.h"
#include "data/readers/table/timeline.h"
#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm::table {
namespace {

std::string_view text_in(const Interner<char>& texts, uint32_t id) {
  return {texts[id].data(), texts[id].size()};
}

class EventLog {
 public:
  EventLog(Table& table, const Roles& roles)
      : table_(table),
        import_(table.import),
        roles_(roles),
        timeline_(table, roles),
        lifecycle_(table, roles) {
    labels_.intern({});
    if (const auto& predicate = import_.options.predicate; predicate && !predicate->empty()) {
      predicate_ = import_.terms.atom(*predicate);
    }
    activity_binning_ = import_.binner.find(table.shape.names[*roles.activity]);
    for (const size_t column : roles.arguments) {
      binnings_.push_back(import_.binner.find(table.shape.names[column]));
      if (!binnings_.back()) {
        table.look_for_codes({column}, table.name_of(column));
      }
    }
    if (predicate_ && !activity_binning_) {
      table.look_for_codes({*roles.activity}, table.name_of(*roles.activity));
    }
  }

  void add(const Row& row) {
    const uint32_t owner = case_of(row);
    if (lifecycle_.drops(row)) {
      return;
    }
    const Term atom = atom_of(row);
    events_.push_back({owner, atom});
    timeline_.add(row, owner);
    import_.sink.trace(row.place.line, {&atom, 1});
    check_data_size(events_.size() * sizeof(Event) + timeline_.bytes() +
                        cases_.size() * sizeof(Case) + ids_.bytes() + import_.terms.bytes(),
                    import_.limits);
  }

  void emit() {
    lifecycle_.finish();
    timeline_.settle_direction();
    // A counting sort gathers each case's events in the order of their rows.
    std::vector<size_t> starts(cases_.size() + 1);
    for (const Event& event : events_) {
      ++starts[event.owner];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<uint32_t> order(events_.size());
    for (size_t index = events_.size(); index-- > 0;) {
      order[--starts[events_[index].owner]] = static_cast<uint32_t>(index);
    }
    std::vector<Term> atoms;
    for (const uint32_t owner : cases_by_id()) {
      const auto own = std::span(order).subspan(starts[owner], starts[owner + 1] - starts[owner]);
      timeline_.sort(own);
      atoms.clear();
      for (const uint32_t index : own) {
        timeline_.place(index, own.front(), events_[index].atom, atoms);
      }
      import_.sink.add(atoms, text_in(ids_, owner), text_in(labels_, cases_[owner].label),
                       cases_[owner].line);
      import_.sink.weigh_last(cases_[owner].weight);
    }
  }

 private:
  struct Event {
    uint32_t owner;
    Term atom;
  };

  struct Case {
    uint32_t line;
    uint32_t label = 0;
    double weight = 1;
  };

  std::vector<uint32_t> cases_by_id() const {
    std::vector<uint32_t> owners(cases_.size());
    std::iota(owners.begin(), owners.end(), 0);
    const auto by_id = [&](uint32_t left, uint32_t right) {
      return natural_less(text_in(ids_, left), text_in(ids_, right));
    };
    if (!roles_.are_tokens && !std::is_sorted(owners.begin(), owners.end(), by_id)) {
      std::stable_sort(owners.begin(), owners.end(), by_id);
    }
    return owners;
  }

  uint32_t case_of(const Row& row) {
    std::string_view id = roles_.id ? row.cell(*roles_.id) : "";
    if (roles_.id_fills_down) {
      id = id.empty() ? latest_id_ : (latest_id_ = id);
    }
    if (roles_.id && id.empty()) {
      import_.remarks.error(
          row.span(*roles_.id), "this event belongs to no case",
          "fill in its " + in_quotes(table_.shape.names[*roles_.id]) + ", or remove the row");
    }
    const auto [owner, is_new] = ids_.intern(id);
    if (is_new) {
      cases_.push_back({static_cast<uint32_t>(row.place.line)});
    }
    if (roles_.weight) {
      take_weight(row, *roles_.weight, is_new, cases_[owner].weight);
    }
    if (roles_.label && !table_.take_as_missing(row, *roles_.label)) {
      uint32_t& label = cases_[owner].label;
      const uint32_t found = labels_.intern(row.cell(*roles_.label)).id;
      if (label != 0 && label != found) {
        import_.remarks.error(row.span(*roles_.label),
                              fmt::format("the case {} has the label {} already", in_quotes(id),
                                          in_quotes(text_in(labels_, label))),
                              "a case has one label: choose another " +
                                  option_name("label-column") + ", or " + no_value());
      }
      label = label == 0 ? found : label;
    }
    return owner;
  }

  /// A case's first row gives its weight. The others repeat it, or are empty.
  void take_weight(const Row& row, size_t column, bool is_first, double& weight) {
    if (is_first) {
      weight = table_.weight(row, column);
    } else if (import_.remarks.error_count() == 0 && !table_.is_missing(row.cell(column)) &&
               table_.weight(row, column) != weight) {
      import_.remarks.error(row.span(column),
                            fmt::format("this case has the weight {} already", weight),
                            "a weight is that of a whole case, not of an event");
    }
  }

  Term atom_of(const Row& row) {
    Terms& terms = import_.terms;
    uint32_t missing = 0;
    const auto value_of = [&](size_t column, std::optional<size_t> binning) {
      const std::optional<Term> value = table_.value(row, column, binning);
      return value ? *value : terms.variable(missing++);
    };
    const size_t activity = *roles_.activity;
    parts_.clear();
    Term name{};
    if (predicate_) {
      name = *predicate_;
      parts_.push_back(value_of(activity, activity_binning_));
    } else if (activity_binning_ || table_.is_missing(row.cell(activity)) ||
               (roles_.arguments.empty() && parse_plain_integer(row.cell(activity)))) {
      name = value_of(activity, activity_binning_);
    } else {
      name = terms.atom(row.cell(activity));
    }
    if (terms.kind(name) != TermKind::atom) {
      return name;
    }
    for (size_t index = 0; index < roles_.arguments.size(); ++index) {
      parts_.push_back(value_of(roles_.arguments[index], binnings_[index]));
    }
    return terms.compound(name, parts_);
  }

  Table& table_;
  Import& import_;
  const Roles& roles_;
  Timeline timeline_;
  LifecycleFilter lifecycle_;
  std::string latest_id_;
  std::optional<Term> predicate_;
  std::optional<size_t> activity_binning_;
  std::vector<std::optional<size_t>> binnings_;  // by argument
  std::vector<Term> parts_;
  std::vector<Event> events_;
  std::vector<Case> cases_;
  Interner<char> ids_;     // numbered like `cases_`
  Interner<char> labels_;  // 0 is none
};

}  // namespace

void read_events(Table& table, const Roles& roles) {
  EventLog log(table, roles);
  for (Row row; table.next(row);) {
    log.add(row);
  }
  log.emit();
}

}  // namespace lohmm::table
