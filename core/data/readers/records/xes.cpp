#include "data/readers/records/xes.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "data/bytes/foreign_formats.h"
#include "data/readers/records/made_table.h"
#include "data/readers/records/xml.h"
#include "data/words.h"

namespace lohmm {
namespace {

using Names = std::vector<std::string>;

constexpr const char* xes_case = "case:concept:name";
constexpr const char* xes_activity = "concept:name";
constexpr const char* xes_time = "time:timestamp";

/// Later events keep only the columns that will be read: a large log has dozens of others.
constexpr size_t whole_events = 1000;

Names columns_in_use(const ImportOptions& options) {
  Names names{xes_case,     xes_activity, xes_time, "lifecycle:transition",
              "case:label", "case:class", "label",  "class"};
  for (const auto& name : {options.id_column, options.label_column, options.weight_column,
                           options.end_column, options.activity_column}) {
    names.push_back(name.value_or(""));
  }
  for (const auto& list : {options.time_columns, options.argument_columns}) {
    for (const std::string& name : list.value_or(Names())) {
      names.push_back(name);
    }
  }
  return names;
}

class XesReader : public XmlReader {
 public:
  explicit XesReader(const Tabulation& input)
      : input_(input),
        table_(input),
        in_use_(columns_in_use(input.options)),
        case_(column(xes_case)) {}

  MadeTable read() {
    const bool is_decoded = !input_.blocks;
    parse(std::string(input_.file.name),
          is_decoded ? blocks_of(input_.file, input_.limits) : input_.blocks, is_decoded);
    if (table_.row_count() == 0) {
      throw InputError(fmt::format("the log '{}' has no trace with events", input_.file.name));
    }
    const Names names = table_.names();
    const auto has = [&](const char* name) {
      return std::count(names.begin(), names.end(), name) > 0;
    };
    MadeTable made = table_.finish_with_header();
    ImportOptions& implied = made.implied;
    implied.layout = "events";
    implied.id_column = xes_case;
    implied.time_columns = timed_events_ == events_in_all_ ? Names{xes_time} : Names();
    if (has(xes_activity)) {
      implied.activity_column = xes_activity;
    }
    if (has("case:label") || has("case:class")) {
      implied.label_column = has("case:label") ? "case:label" : "case:class";
    }
    empty_traces_.report("traces with no events are left out", made.diagnostics);
    stray_events_.report("events outside every trace are left out", made.diagnostics);
    return made;
  }

 private:
  struct Cell {
    size_t column;
    size_t begin;  // in `values_`
    size_t size;
  };

  struct Event {
    size_t first_cell;
    size_t line;
  };

  struct LeftOut {
    size_t count = 0;
    Diagnostic first;

    void report(std::string_view what, std::vector<Diagnostic>& diagnostics) {
      if (count > 0) {
        first.message = fmt::format("{} ({} in all)", what, count);
        diagnostics.push_back(first);
      }
    }
  };

  void leave_out(LeftOut& kind) {
    if (kind.count++ == 0) {
      kind.first = remark(Severity::warning, "");
    }
  }

  size_t column(std::string_view name) {
    const size_t number = table_.column(name);
    if (number == is_read_.size()) {
      is_read_.push_back(std::any_of(in_use_.begin(), in_use_.end(), [&](const std::string& used) {
        return fold_name(used) == fold_name(name) || used == std::to_string(number + 1);
      }));
      has_activity_ = has_activity_ || name == xes_activity;
    }
    return number;
  }

  bool wants_text() const override {
    return false;
  }

  void open(std::string_view element) override {
    if (depth() == 1 && element != "log") {
      throw InputError(remark(Severity::error, "an XES file begins with the element <log>"));
    }
    if (depth() == 2) {
      is_in_trace_ = element == "trace";
      if (element == "event") {
        leave_out(stray_events_);
      }
    } else if (is_in_trace_ && depth() == 3) {
      is_in_event_ = element == "event";
      if (is_in_event_) {
        events_.push_back({cells_.size(), line()});
        is_timed_ = false;
        attributes_seen_ = 0;
        ++events_in_all_;
      } else {
        take(column(fmt::format("case:{}", attribute("key"))), trace_cells_);
      }
    } else if (is_in_trace_ && is_in_event_ && depth() == 4) {
      take_of_event(attribute("key"));
    }
  }

  void take_of_event(std::string_view key) {
    if (key.empty()) {
      return;
    }
    if (key == xes_time && !is_timed_ && !attribute("value").empty()) {
      is_timed_ = true;
      ++timed_events_;
    }
    auto& [latest_key, number] = latest_keys_.at(attributes_seen_++ % latest_keys_.size());
    if (key != latest_key) {
      latest_key = key;
      number = column(key);
    }
    take(number, cells_);
  }

  void take(size_t number, std::vector<Cell>& cells) {
    if (!is_read_[number] && events_in_all_ > whole_events && has_activity_) {
      return;
    }
    if (const std::string_view value = attribute("value"); !value.empty()) {
      cells.push_back({number, values_.size(), value.size()});
      values_ += value;
    }
  }

  void close(std::string_view /*element*/) override {
    if (depth() == 2 && is_in_trace_) {
      end_trace();
    } else if (is_in_trace_) {
      check_data_size(values_.size() + (cells_.size() + trace_cells_.size()) * sizeof(Cell) +
                          events_.size() * sizeof(Event),
                      input_.limits);
    }
  }

  std::string_view value_of(const Cell& cell) const {
    return std::string_view(values_).substr(cell.begin, cell.size);
  }

  /// A trace's own attributes may follow its events.
  void end_trace() {
    std::string id = std::to_string(++traces_);
    for (const Cell& cell : trace_cells_) {
      id = cell.column == case_ && !trim_blanks(value_of(cell)).empty() ? value_of(cell) : id;
    }
    id = table_.unused_id(trim_blanks(id));
    if (events_.empty()) {
      leave_out(empty_traces_);
    }
    for (size_t index = 0; index < events_.size(); ++index) {
      for (const Cell& cell : trace_cells_) {
        table_.set(cell.column, value_of(cell));
      }
      const size_t end = index + 1 < events_.size() ? events_[index + 1].first_cell : cells_.size();
      for (size_t at = events_[index].first_cell; at < end; ++at) {
        table_.set(cells_[at].column, value_of(cells_[at]));
      }
      table_.set(case_, id);
      table_.end_row(events_[index].line);
    }
    trace_cells_.clear();
    cells_.clear();
    events_.clear();
    values_.clear();
    if (table_.is_full()) {
      stop();
    }
  }

  const Tabulation& input_;
  TableWriter table_;
  const Names in_use_;
  std::vector<bool> is_read_;  // by column
  bool has_activity_ = false;
  const size_t case_;

  bool is_in_trace_ = false;
  bool is_in_event_ = false;
  bool is_timed_ = false;
  /// With their columns, by place in the event. Most events have the keys of the one before.
  std::array<std::pair<std::string, size_t>, 32> latest_keys_;
  size_t attributes_seen_ = 0;
  std::string values_;
  std::vector<Cell> trace_cells_;
  std::vector<Cell> cells_;
  std::vector<Event> events_;

  size_t traces_ = 0;
  size_t events_in_all_ = 0;
  size_t timed_events_ = 0;
  LeftOut empty_traces_;
  LeftOut stray_events_;
};

}  // namespace

Match detect_xes(Source head) {
  std::string_view text = head.text;
  text.remove_prefix(std::min(text.find_first_not_of("\xEF\xBB\xBF \t\r\n"), text.size()));
  const auto has = [&](std::string_view mark) {
    return text.find(mark) != std::string_view::npos;
  };
  const bool is_log = text.starts_with('<') && (has("<log>") || has("<log ") || has("<log\n"));
  // The attributes of the log itself may fill all of its beginning.
  const bool has_marks =
      has("<trace") || has("xes.version") || has("xes-standard") || has("<string key=");
  return is_log && has_marks && !is_ocel(text) ? Match::surely : Match::no;
}

MadeTable tabulate_xes(const Tabulation& input) {
  return XesReader(input).read();
}

}  // namespace lohmm
