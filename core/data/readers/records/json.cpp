#include "data/readers/records/json.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "data/file_names.h"
#include "data/numbers.h"
#include "data/readers/cells/split_guess.h"
#include "data/readers/records/json_tree.h"
#include "data/readers/records/made_table.h"
#include "data/readers/table/column_names.h"
#include "data/words.h"

namespace lohmm {
namespace {

class JsonTable {
 public:
  JsonTable(const Tabulation& input, Source json)
      : input_(input), tree_(json, input.limits), table_(input) {}

  MadeTable read() {
    tree_.read_next();
    if (tree_.has_more()) {
      add_item(JsonTree::root);
    } else {
      add_all(JsonTree::root);
    }
    while (tree_.has_more() && !table_.is_full()) {
      tree_.read_next();
      add_item(JsonTree::root);
    }
    if (table_.names().empty()) {
      throw InputError(fmt::format("the JSON of '{}' has no lists or records", input_.file.name));
    }
    MadeTable made = table_.finish_with_header();
    made.implied = overlay(made.implied, implied_);
    made.diagnostics = notes_;
    return made;
  }

 private:
  using Node = JsonTree::Node;
  using Kind = JsonTree::Kind;
  using Nodes = std::vector<Node>;
  using Fields = std::vector<std::pair<std::string, std::string>>;  // column, cell

  template <class Test>
  static bool all_of(const Nodes& nodes, Test test) {
    return std::all_of(nodes.begin(), nodes.end(), test);
  }

  bool are_all(const Nodes& nodes, Kind kind) const {
    return all_of(nodes, [&](Node node) { return tree_.kind(node) == kind; });
  }

  bool is_list_of(Node node, Kind kind) const {
    return tree_.kind(node) == Kind::list && tree_.first_kind(node) == kind;
  }

  bool is_nested_list(Node node) const {
    return is_list_of(node, Kind::list) || is_list_of(node, Kind::object);
  }

  bool have_numbers_as_keys(const Nodes& nodes) const {
    return all_of(nodes,
                  [&](Node node) { return parse_plain_integer(tree_.key(node)).has_value(); });
  }

  /// A list is written as the setting `split` reads lists.
  std::string cell_of(Node node, bool is_in_list = false) const {
    std::string cell;
    if (tree_.has_parts(node)) {
      for (const Node part : tree_.parts(node)) {
        cell.append(cell.empty() ? "" : ", ").append(cell_of(part, true));
      }
      return "[" + cell + "]";
    }
    if (!is_in_list || tree_.kind(node) != Kind::string) {
      return std::string(is_in_list && tree_.kind(node) == Kind::null ? "null" : tree_.text(node));
    }
    for (const char letter : tree_.text(node)) {
      cell.append(letter == '\'' || letter == '\\' ? 1 : 0, '\\').push_back(letter);
    }
    return "'" + cell + "'";
  }

  void add_row(const Fields& fields, Node place) {
    for (const auto& [name, cell] : fields) {
      table_.set(table_.column(name), cell);
    }
    table_.end_row(tree_.line(place));
  }

  /// The members of an object within have names such as `user.id`.
  void flatten(Node object, const std::string& prefix, Fields& fields, Nodes& event_lists) const {
    for (const Node member : tree_.parts(object)) {
      const std::string name = prefix + std::string(tree_.key(member).substr(0, 200));
      if (tree_.kind(member) == Kind::object) {
        flatten(member, name + ".", fields, event_lists);
      } else if (is_list_of(member, Kind::object)) {
        event_lists.push_back(member);
      } else {
        fields.emplace_back(name, cell_of(member));
      }
    }
  }

  Node largest(const Nodes& nodes) const {
    return *std::max_element(nodes.begin(), nodes.end(), [&](Node left, Node right) {
      return tree_.size(left) < tree_.size(right);
    });
  }

  /// Each object of the list is an event of one case, which `own` describes.
  void add_case(Node events, Fields own) {
    const auto id = std::find_if(own.begin(), own.end(), [](const auto& field) {
      return !table::columns_named_for(table::Role::id, {field.first}).empty() &&
             !field.second.empty();
    });
    const std::string name =
        table_.unused_id(id == own.end() ? std::to_string(cases_ + 1) : id->second);
    ++cases_;
    if (id != own.end()) {
      own.erase(id);
    }
    implied_.layout = "events";
    implied_.id_column = "case";
    table_.column("case");
    for (const Node event : tree_.parts(events)) {
      Fields fields = own;
      Nodes left_out;
      flatten(event, "", fields, left_out);
      fields.emplace_back("case", name);
      add_row(fields, event);
    }
  }

  /// One of many: a record, a sequence or a case.
  void add_item(Node item, Fields fields = {}) {
    if (is_list_of(item, Kind::object)) {
      add_case(item, std::move(fields));
    } else if (tree_.kind(item) == Kind::object) {
      add_record(item, std::move(fields));
    } else {
      add_sequence(item, std::move(fields));
    }
  }

  void add_record(Node record, Fields fields) {
    Nodes lists;
    flatten(record, "", fields, lists);
    // The first record that has events decides which of its lists they are.
    if (!events_key_ && !lists.empty() && table_.row_count() == empty_cases_ &&
        !has_activity(fields)) {
      events_key_ = tree_.key(largest(lists));
      table_.clear();
    }
    const auto events = std::find_if(lists.begin(), lists.end(),
                                     [&](Node list) { return tree_.key(list) == events_key_; });
    const bool has_empty_list = std::any_of(fields.begin(), fields.end(),
                                            [](const auto& field) { return field.second == "[]"; });
    if (events != lists.end()) {
      add_case(*events, std::move(fields));
    } else if (!events_key_) {
      empty_cases_ += has_empty_list ? 1 : 0;
      add_row(fields, record);
    } else if (notes_.empty()) {
      notes_.push_back(
          {Severity::warning,
           fmt::format("records like this have no {}, and are left out", in_quotes(*events_key_)),
           "", std::string(input_.file.name), tree_.line(record), 1});
    }
  }

  static bool has_activity(const Fields& fields) {
    return std::any_of(fields.begin(), fields.end(), [](const auto& field) {
      const std::string name = fold_name(field.first);
      return name == "activity" || name == "event" || name == "action";
    });
  }

  void add_sequence(Node sequence, Fields fields) {
    if (tree_.kind(sequence) == Kind::list) {
      implied_.layout = "sequences";
      implied_.sequence_column = "sequence";
      implied_.split = "list";
    }
    fields.emplace_back("sequence", cell_of(sequence));
    add_row(fields, sequence);
  }

  void add_items(Node list, const Fields& shared = {}) {
    for (const Node item : tree_.parts(list)) {
      if (!table_.is_full()) {
        add_item(item, shared);
      }
    }
  }

  /// The text's only value, or the part of it that has the data.
  void add_all(Node node) {
    const Nodes parts = tree_.parts(node);
    if (tree_.kind(node) == Kind::object) {
      add_members(node, parts);
    } else if (is_nested_list(node) || are_sequences(parts)) {
      add_items(node);
    } else if (!parts.empty()) {
      add_item(node);
    }
  }

  /// Strings such as "ACGT" or "a b c", and not "a" and "b".
  bool are_sequences(const Nodes& values) const {
    std::vector<std::string_view> examples;
    for (size_t index = 0; index < std::min<size_t>(values.size(), 200); ++index) {
      if (!tree_.text(values[index]).empty()) {
        examples.push_back(tree_.text(values[index]));
      }
    }
    const auto is_long = [](std::string_view text) {
      return std::count(text.begin(), text.end(), ' ') >= 3;
    };
    return are_all(values, Kind::string) &&
           (cells::guess_split(examples) != "words" ||
            std::any_of(examples.begin(), examples.end(), is_long));
  }

  void add_members(Node object, const Nodes& members) {
    std::map<std::string_view, Node> by_key;
    Nodes nested;
    for (const Node member : members) {
      by_key[tree_.key(member)] = member;
      if (is_nested_list(member)) {
        nested.push_back(member);
      }
    }
    const bool are_lists = are_all(members, Kind::list);
    if (by_key.count("columns") > 0 && by_key.count("data") > 0) {
      add_rows_under(tree_.parts(by_key["columns"]), by_key["data"]);
    } else if (are_columns(members, nested.size())) {
      add_columns(members);
    } else if (members.size() == 1 && tree_.has_parts(members[0])) {
      add_all(members[0]);
    } else if (are_lists || are_all(members, Kind::object)) {
      add_named(members);
    } else if (nested.empty()) {
      add_item(object);
    } else {
      const Node data = largest(nested);
      notes_.push_back({Severity::note,
                        "the data is taken from the key " + in_quotes(tree_.key(data)), "",
                        std::string(input_.file.name), tree_.line(data), 1});
      add_items(data);
    }
  }

  /// pandas writes a column as an object by row numbers, or as a list.
  bool are_columns(const Nodes& members, size_t nested) const {
    if (members.empty() || !all_of(members, [&](Node node) { return tree_.has_parts(node); })) {
      return false;
    }
    const Nodes first = tree_.parts(members[0]);
    std::vector<std::string> names;
    for (const Node member : members) {
      names.emplace_back(tree_.key(member));
      if (tree_.kind(member) != tree_.kind(members[0]) ||
          tree_.parts(member).size() != first.size()) {
        return false;
      }
    }
    if (tree_.kind(members[0]) == Kind::object) {
      return !first.empty() && have_numbers_as_keys(first) && !have_numbers_as_keys(members) &&
             tree_.first_kind(members[0]) != Kind::object;
    }
    const bool is_telling = table::count_named_roles(names) > 0 ||
                            !table::columns_named_for(table::Role::sequence, names).empty();
    return members.size() > 1 && (is_telling || (nested > 0 && nested < members.size()));
  }

  void add_columns(const Nodes& members) {
    std::vector<Nodes> columns;
    columns.reserve(members.size());
    for (const Node member : members) {
      columns.push_back(tree_.parts(member));
    }
    for (size_t row = 0; row < columns[0].size() && !table_.is_full(); ++row) {
      for (size_t index = 0; index < members.size(); ++index) {
        table_.set(table_.column(tree_.key(members[index])), cell_of(columns[index][row]));
      }
      table_.end_row(tree_.line(columns[0][row]));
    }
  }

  void add_rows_under(const Nodes& names, Node rows) {
    for (const Node row : tree_.parts(rows)) {
      const Nodes values = tree_.parts(row);
      for (size_t index = 0; index < values.size(); ++index) {
        const std::string name =
            index < names.size() ? cell_of(names[index]) : std::to_string(index);
        table_.set(table_.column(name), cell_of(values[index]));
      }
      table_.end_row(tree_.line(row));
    }
  }

  /// A key names its value, or else the class of the sequences in it.
  void add_named(const Nodes& members) {
    const bool are_rows = are_all(members, Kind::object) && have_numbers_as_keys(members);
    const bool are_classes = std::any_of(members.begin(), members.end(), [&](Node member) {
      const Nodes lists = is_list_of(member, Kind::list) ? tree_.parts(member) : Nodes();
      return !all_of(lists, [&](Node list) {
        return tree_.size(list) == tree_.size(lists[0]) && tree_.size(list) <= 3;
      });
    });
    for (const Node member : members) {
      const std::string key(tree_.key(member));
      if (are_classes) {
        add_items(member, {{"label", key}});
      } else if (!table_.is_full()) {
        add_item(member, {{are_rows ? "index" : "id", key}});
      }
    }
  }

  const Tabulation& input_;
  JsonTree tree_;
  TableWriter table_;
  ImportOptions implied_;
  std::vector<Diagnostic> notes_;
  size_t cases_ = 0;
  size_t empty_cases_ = 0;
  std::optional<std::string> events_key_;
};

}  // namespace

Match detect_json(Source head) {
  std::string start;
  for (const char letter : head.text.substr(0, 1000)) {
    start.append(letter == ' ' || letter == '\t' || letter == '\n' ? 0 : 1, letter);
  }
  if (start.size() < 2 || start.starts_with(R"({"format":"lohmm-)")) {
    return Match::no;
  }
  const std::string extension = file_extension(head.name);
  if (extension == "json" || extension == "jsonl" || extension == "ndjson") {
    return Match::surely;
  }
  if (start[0] != '{' && start[0] != '[') {
    return Match::no;
  }
  const char inner = start[std::min(start.find_first_not_of("[{(", 1), start.size() - 1)];
  const bool has_value = inner == '"' || inner == '\'' || inner == '-' || is_ascii_digit(inner);
  // A flat list on each line is plain text.
  const bool is_nested = start[0] == '{'
                             ? start[1] == '"' || start[1] == '\''
                             : start[1] == '[' || start[1] == '{' || head.text.starts_with("[\n");
  return has_value && is_nested ? Match::surely : Match::no;
}

MadeTable tabulate_json(const Tabulation& input) {
  const std::optional<std::string> json = python_to_json(input.file.text);
  return JsonTable(input, {input.file.name, json ? std::string_view(*json) : input.file.text})
      .read();
}

}  // namespace lohmm
