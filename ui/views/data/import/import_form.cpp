#include "views/data/import/import_form.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "data/words.h"
#include "views/data/import/bins_form.h"
#include "widgets/fields.h"
#include "widgets/layout.h"
#include "widgets/option_fields.h"

namespace lohmm::ui {
namespace {

using Names = std::vector<std::string>;
template <class Value>
using Member = std::optional<Value> ImportOptions::*;

/// No column or format has this name, since text never holds a control character.
const char* const automatic = "\x01";

bool is_among(const std::string& name, const Names& names) {
  return std::count(names.begin(), names.end(), name) > 0;
}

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

class ImportForm {
 public:
  ImportForm(ImportOptions& given, const jobs::PreviewResult& preview)
      : given_(given), preview_(preview), columns_(column_choices(preview.columns)) {}

  bool draw() {
    draw_general();
    const std::string& format = preview_.format;
    if (preview_.is_table) {
      draw_table();
    } else if (format == "text") {
      pick_split();
    } else if (is_among(format, {"bash", "zsh", "fish", "powershell", "history", "greenberg"})) {
      draw_shell();
    } else if (is_among(format, {"stockholm", "dot-bracket", "bpseq", "ct"})) {
      pick(&ImportOptions::rna_form, "chain");
    } else if (is_among(format, {"pdb", "mmcif", "dssp"})) {
      draw_bins({"he:2", "st:2"}, next_button());
    }
    if (begin_drawer({"import.more", "More…", "Encoding, separator, header, weights and so on"},
                     next_button())) {
      draw_more();
      ImGui::EndPopup();
    }
    return changed_;
  }

 private:
  template <class Value>
  Value value_of(Member<Value> option, Value usual = {}) const {
    return (given_.*option).value_or((preview_.import.*option).value_or(std::move(usual)));
  }

  template <class Value>
  void set(Member<Value> option, std::optional<Value> value) {
    given_.*option = std::move(value);
    changed_ = true;
  }

  float next() {
    return flow_.next(width_);
  }

  float next_button() {
    return flow_.next_unlabelled(std::floor((width_ - ImGui::GetStyle().ItemSpacing.x) / 2));
  }

  template <class Value>
  Control control_of(Member<Value> option, const char* name = nullptr) {
    return fields_.control(&(given_.*option), name);
  }

  void pick_among(const Control& control, Member<std::string> option, std::vector<Choice> choices,
                  const std::string& usual, float width = 0) {
    choices.insert(choices.begin(), {automatic, "Automatic"});
    std::string value = value_of(option, usual);
    if (choice_field(control, value, choices, width > 0 ? width : next())) {
      set(option, value == automatic ? std::nullopt : std::optional(value));
    }
  }

  void pick(Member<std::string> option, const std::string& usual = automatic, float width = 0) {
    pick_among(control_of(option), option, fields_.option(&(given_.*option)).choices, usual, width);
  }

  void pick_column(Member<std::string> option, const char* name, float width = 0) {
    std::vector<Choice> choices = columns_;
    choices.insert(choices.begin(), {"", "None"});
    pick_among(control_of(option, name), option, std::move(choices), preview_.ok ? "" : automatic,
               width);
  }

  void pick_columns(Member<Names> option, const char* name) {
    Names values = value_of(option);
    if (choices_field(control_of(option, name), values, columns_, next())) {
      set<Names>(option, values);
    }
  }

  void type(Member<std::string> option, float width) {
    std::string value = value_of(option);
    if (text_field(control_of(option), value, width)) {
      set(option, value.empty() ? std::nullopt : std::optional(value));
    }
  }

  template <class Number>
  void type_number(Member<Number> option, Number usual, float width) {
    Number value = value_of(option, usual);
    const auto most = static_cast<Number>(fields_.option(&(given_.*option)).on_page.most);
    if (number_field(control_of(option), value, 0, most, width)) {
      set<Number>(option, value);
    }
  }

  void draw_general() {
    pick(&ImportOptions::format, preview_.format.empty() ? automatic : preview_.format);
    pick(&ImportOptions::label_from, "content");
    if (preview_.sheets.size() > 1) {
      pick_among(control_of(&ImportOptions::sheet), &ImportOptions::sheet,
                 column_choices(preview_.sheets), automatic);
    }
  }

  void pick_split() {
    std::vector<Choice> choices{
        {"words", "Words"}, {"letters", "Letters"}, {"numbers", "Numbers"}, {"arrows", "At arrows"},
        {"list", "A list"}, {"spells", "Spells"},   {"tab", "At tabs"}};
    for (const char* mark : {",", ";", "-", "|", "/"}) {
      choices.push_back({mark, fmt::format("At {}", mark)});
    }
    pick_among(control_of(&ImportOptions::split), &ImportOptions::split, std::move(choices),
               automatic);
  }

  void draw_table() {
    pick(&ImportOptions::layout);
    pick_column(&ImportOptions::id_column, "case");
    pick_column(&ImportOptions::label_column, "label");
    const auto layout = value_of<std::string>(&ImportOptions::layout, "events");
    if (layout == "events") {
      draw_events();
    } else if (layout == "sequences") {
      draw_row_sequences();
    } else if (layout == "rna") {
      pick_column(&ImportOptions::sequence_column, "sequence");
      pick_column(&ImportOptions::structure_column, "structure");
      pick(&ImportOptions::rna_form, "chain");
    } else {
      pick_column(&ImportOptions::structure_column, "structure");
      draw_bins({"he:2", "st:2"}, next_button());
    }
  }

  void draw_row_sequences() {
    pick_column(&ImportOptions::sequence_column, "sequence");
    if (value_of(&ImportOptions::sequence_column).empty()) {
      draw_steps();
    } else {
      pick_split();
    }
    draw_bins({"steps"}, next_button());
  }

  void draw_events() {
    pick_column(&ImportOptions::activity_column, "activity");
    const Names before = value_of(&ImportOptions::argument_columns);
    pick_columns(&ImportOptions::argument_columns, "arguments");
    const Names arguments = value_of(&ImportOptions::argument_columns);
    if (given_.bins && arguments != before) {
      std::erase_if(*given_.bins, [&](const Binning& binning) {
        return std::count(arguments.begin(), arguments.end(), binning.column) == 0;
      });
    }
    pick_columns(&ImportOptions::time_columns, "time");
    pick(&ImportOptions::date_order);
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

  void draw_more() {
    const float width = px(130);
    type(&ImportOptions::encoding, width);
    if (!preview_.is_table) {
      return;
    }
    ImGui::SameLine();
    pick_column(&ImportOptions::weight_column, "weight", width);
    if (value_of<std::string>(&ImportOptions::layout, "events") == "events") {
      pick(&ImportOptions::row_order, automatic, width);
      ImGui::SameLine();
      pick(&ImportOptions::lifecycle, automatic, width);
      pick_column(&ImportOptions::end_column, "end", width);
      ImGui::SameLine();
      pick(&ImportOptions::period, automatic, width);
    }
    draw_spelling(width);
  }

  void draw_spelling(float width) {
    pick_among(control_of(&ImportOptions::separator), &ImportOptions::separator,
               {{",", "Comma"},
                {";", "Semicolon"},
                {"tab", "Tab"},
                {"|", "Bar"},
                {" ", "Space"},
                {"blanks", "Blanks"}},
               preview_.separator, width);
    ImGui::SameLine();
    type_number(&ImportOptions::header_line, preview_.header_line, width);
    pick(&ImportOptions::decimal, automatic, width);
    ImGui::SameLine();
    type(&ImportOptions::predicate, width);
    const Names cells = value_of(&ImportOptions::missing, split_at_commas(usual_missing_cells));
    std::string missing = fmt::format("{}", fmt::join(cells, ", "));
    if (text_field(control_of(&ImportOptions::missing), missing,
                   2 * width + ImGui::GetStyle().ItemSpacing.x)) {
      set<Names>(&ImportOptions::missing, split_at_commas(missing));
    }
  }

  void draw_shell() {
    pick(&ImportOptions::shell_form, "command");
    type_number(&ImportOptions::pause, 0.0, next());
    type(&ImportOptions::keep_after, next());
    if (!value_of(&ImportOptions::keep_after).empty()) {
      type_number(&ImportOptions::keep_next, size_t{0}, next());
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
  OptionFields fields_{"import", given_};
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
