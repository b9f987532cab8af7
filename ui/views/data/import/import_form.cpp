#include "views/data/import/import_form.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "views/data/import/bins_form.h"
#include "widgets/fields.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

using Names = std::vector<std::string>;
template <class Value>
using Option = std::optional<Value> ImportOptions::*;

/// No column or format has this name, since text never holds a control character.
const char* const automatic = "\x01";

/// A column whose name is empty or shared goes by its number.
std::vector<Choice> column_choices(const Names& columns) {
  const std::multiset<std::string> all(columns.begin(), columns.end());
  std::vector<Choice> choices;
  for (const std::string& name : columns) {
    const std::string number = std::to_string(choices.size() + 1);
    choices.push_back(!name.empty() && all.count(name) == 1
                          ? Choice{name, name}
                          : Choice{number, fmt::format("{} (column {})", name, number)});
  }
  return choices;
}

Names split_at_commas(std::string_view text) {
  Names parts;
  while (!text.empty()) {
    parts.emplace_back(text.substr(0, text.find(',')));
    text.remove_prefix(std::min(parts.back().size() + 1, text.size()));
    parts.back().erase(0, parts.back().find_first_not_of(' '));
  }
  return parts;
}

class ImportForm {
 public:
  ImportForm(ImportOptions& given, const jobs::PreviewResult& preview)
      : given_(given), preview_(preview), columns_(column_choices(preview.columns)) {}

  bool draw() {
    draw_general();
    const std::string& format = preview_.format;
    if (format == "table") {
      draw_table();
    } else if (format == "bash" || format == "zsh" || format == "greenberg") {
      draw_shell();
    } else if (format == "stockholm" || format == "dot-bracket") {
      pick({"import.rna-form", "Form", "How a structure becomes atoms"}, &ImportOptions::rna_form,
           {{"chain", "Chain", "An atom for each base or pair, from 5' to 3'"},
            {"tree", "Tree", "The elements of the structure, with their parents"}},
           "chain");
    } else if (format == "pdb" || format == "mmcif" || format == "dssp") {
      draw_bins({"he:2", "st:2"}, next_button());
    }
    return changed_;
  }

 private:
  template <class Value>
  Value value_of(Option<Value> option, Value usual = {}) const {
    return (given_.*option).value_or((preview_.import.*option).value_or(std::move(usual)));
  }

  template <class Value>
  void set(Option<Value> option, std::optional<Value> value) {
    given_.*option = std::move(value);
    changed_ = true;
  }

  float next() {
    return flow_.next(width_);
  }

  float next_button() {
    return flow_.next_unlabelled(std::floor((width_ - ImGui::GetStyle().ItemSpacing.x) / 2));
  }

  void pick(const Control& control, Option<std::string> option, std::vector<Choice> choices,
            const std::string& usual = automatic, float width = 0) {
    choices.insert(choices.begin(), {automatic, "Automatic"});
    std::string value = value_of(option, usual);
    if (choice_field(control, value, choices, width > 0 ? width : next())) {
      set(option, value == automatic ? std::nullopt : std::optional(value));
    }
  }

  void pick_column(const Control& control, Option<std::string> option) {
    std::vector<Choice> choices = columns_;
    choices.insert(choices.begin(), {"", "None"});
    pick(control, option, std::move(choices), preview_.ok ? "" : automatic);
  }

  void pick_columns(const Control& control, Option<Names> option) {
    Names values = value_of(option);
    if (choices_field(control, values, columns_, next())) {
      set<Names>(option, values);
    }
  }

  void type(const Control& control, Option<std::string> option, float width) {
    std::string value = value_of(option);
    if (text_field(control, value, width)) {
      set(option, value.empty() ? std::nullopt : std::optional(value));
    }
  }

  void draw_general() {
    std::vector<Choice> formats;
    for (const std::string& name : preview_.formats) {
      formats.push_back({name, name});
    }
    pick({"import.format", "Format", "It is detected from each file's content, unless you choose"},
         &ImportOptions::format, formats, preview_.format.empty() ? automatic : preview_.format);
    pick({"import.label-from", "Labels from", "What gives a sequence its class"},
         &ImportOptions::label_from,
         {{"content", "Content"}, {"file", "File's name"}, {"folder", "Folder"}, {"none", "None"}},
         "content");
  }

  void draw_table() {
    pick({"import.layout", "A row is", "What one row of the table holds"}, &ImportOptions::layout,
         {{"events", "An event"},
          {"sequences", "A sequence"},
          {"structures", "A structure", "A protein, as a code for each residue"}});
    pick_column({"import.case", "Case", "The column that names the sequence"},
                &ImportOptions::id_column);
    pick_column({"import.label", "Label", "The column with the sequence's class"},
                &ImportOptions::label_column);
    const auto layout = value_of<std::string>(&ImportOptions::layout, "events");
    if (layout == "events") {
      draw_events();
    } else if (layout == "sequences") {
      draw_steps();
      draw_bins({"steps"}, next_button());
    } else {
      pick_column({"import.structure", "Structure", "The column of DSSP codes"},
                  &ImportOptions::structure_column);
      draw_bins({"he:2", "st:2"}, next_button());
    }
    if (begin_drawer({"import.more", "More…", "Separator, header, decimal mark and so on"},
                     next_button())) {
      draw_spelling();
      ImGui::EndPopup();
    }
  }

  void draw_events() {
    pick_column({"import.activity", "Activity", "The column that says what happened"},
                &ImportOptions::activity_column);
    const Names before = value_of(&ImportOptions::argument_columns);
    pick_columns({"import.arguments", "Arguments", "Columns that become the atom's arguments"},
                 &ImportOptions::argument_columns);
    const Names arguments = value_of(&ImportOptions::argument_columns);
    if (given_.bins && arguments != before) {
      std::erase_if(*given_.bins, [&](const Binning& binning) {
        return std::count(arguments.begin(), arguments.end(), binning.column) == 0;
      });
    }
    pick_columns({"import.time", "Time",
                  "Orders the events: one column, or a date and a time of day. With none, the "
                  "order of the rows counts."},
                 &ImportOptions::time_columns);
    pick({"import.date-order", "Date order", "How to read a date such as 03/04/05"},
         &ImportOptions::date_order,
         {{"dmy", "Day first"}, {"mdy", "Month first"}, {"ymd", "Year first"}});
    draw_bins(arguments, next_button());
  }

  void draw_steps() {
    const Names ranges = value_of(&ImportOptions::step_columns);
    std::string first = ranges.empty() ? "" : ranges.front().substr(0, ranges.front().find(".."));
    std::string last = ranges.empty() ? "" : ranges.back();
    if (const size_t dots = last.find(".."); dots != std::string::npos) {
      last.erase(0, dots + 2);
    }
    std::vector<Choice> ends = columns_;
    ends.insert(ends.begin(), {"", "The last"});
    const bool new_first = choice_field(
        {"import.first-step", "Steps from", "The first column of steps"}, first, columns_, next());
    const bool new_last = choice_field({"import.last-step", "Steps to", "The last column of steps"},
                                       last, ends, next());
    if (new_first || new_last) {
      set<Names>(&ImportOptions::step_columns, Names{(first.empty() ? "1" : first) + ".." + last});
    }
  }

  void draw_spelling() {
    const float width = px(130);
    pick({"import.separator", "Separator", "What stands between cells"}, &ImportOptions::separator,
         {{",", "Comma"}, {";", "Semicolon"}, {"tab", "Tab"}, {"|", "Bar"}, {" ", "Space"}},
         preview_.separator, width);
    ImGui::SameLine();
    size_t line = value_of(&ImportOptions::header_line, preview_.header_line);
    if (number_field({"import.header-line", "Header line", "The line of names; 0 for none"}, line,
                     0, 1'000'000, width)) {
      set<size_t>(&ImportOptions::header_line, line);
    }
    pick({"import.decimal", "Decimal mark", "How to read a number such as 1,234"},
         &ImportOptions::decimal, {{"point", "Point"}, {"comma", "Comma"}}, automatic, width);
    ImGui::SameLine();
    type({"import.predicate", "Predicate",
          "A name for every atom, whose first argument is then the activity or the step"},
         &ImportOptions::predicate, width);
    const Names usual{"NA", "N/A", "#N/A", "NULL", "NaN"};
    const Names cells = value_of(&ImportOptions::missing, usual);
    std::string missing = fmt::format("{}", fmt::join(cells, ", "));
    if (text_field({"import.missing", "Empty cells", "Cells that mean a missing value"}, missing,
                   2 * width + ImGui::GetStyle().ItemSpacing.x)) {
      set<Names>(&ImportOptions::missing, split_at_commas(missing));
    }
  }

  void draw_shell() {
    pick({"import.shell-form", "Atoms", "What a command becomes"}, &ImportOptions::shell_form,
         {{"command", "Argument", "cmd(Command, Argument)"},
          {"directory", "Directory", "cmd(Command, Directory)"},
          {"paths", "Paths", "A predicate for each command, with paths made absolute"}},
         "command");
    double pause = value_of(&ImportOptions::pause);
    if (number_field({"import.pause", "Pause, seconds", "A longer pause begins a new sequence"},
                     pause, 0, 1e9, next())) {
      set<double>(&ImportOptions::pause, pause);
    }
    type({"import.keep-after", "Keep after", "Keep only this command and those that follow it"},
         &ImportOptions::keep_after, next());
    size_t count = value_of(&ImportOptions::keep_next);
    if (!value_of(&ImportOptions::keep_after).empty() &&
        number_field({"import.keep-next", "Keep next", "How many commands to keep after it"}, count,
                     0, 1'000'000, next())) {
      set<size_t>(&ImportOptions::keep_next, count);
    }
  }

  void draw_bins(const Names& columns, float width) {
    if (!begin_drawer({"import.bins", "Bins…", "Turn numbers into classes"}, width)) {
      return;
    }
    std::vector<Binning> bins = value_of(&ImportOptions::bins);
    if (draw_bins_form(bins, columns, preview_.import.bins.value_or(std::vector<Binning>()))) {
      set<std::vector<Binning>>(&ImportOptions::bins, bins);
    }
    ImGui::EndPopup();
  }

  ImportOptions& given_;
  const jobs::PreviewResult& preview_;
  std::vector<Choice> columns_;
  FieldFlow flow_;
  float width_ = std::min(column_width(ImGui::GetWindowWidth() > px(640) ? 5 : 4), px(160));
  bool changed_ = false;
};

}  // namespace

bool draw_import_form(ImportOptions& given, const jobs::PreviewResult& preview) {
  return ImportForm(given, preview).draw();
}

}  // namespace lohmm::ui
