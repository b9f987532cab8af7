// The import settings as flags and as the page's controls.

#include "data/bin_rules.h"
#include "data/import_options.h"
#include "data/importer.h"
#include "logic/options.h"

namespace lohmm {
namespace {

BoundOption::Written written_bins(std::optional<std::vector<Binning>>& bins) {
  const auto store = [&bins](const std::string& word) {
    std::vector<Binning>& given = bins ? *bins : bins.emplace();
    if (!word.empty()) {
      given.push_back(read_bin_rule(word));
    }
  };
  const auto words = [&bins] {
    std::vector<std::string> rules;
    for (const Binning& binning : bins.value_or(std::vector<Binning>())) {
      rules.push_back(write_bin_rule(binning));
    }
    return bins && bins->empty() ? std::vector<std::string>{""} : rules;
  };
  return {store, words};
}

void list_general_options(ImportOptions& import, OptionList& options) {
  options.begin_group("Reading DATA (what is left out is as in the model, or guessed)");
  std::vector<Option::Choice> formats;
  for (const std::string_view name : format_names()) {
    formats.push_back({std::string(name)});
  }
  options.add(import.format, {.label = "Format",
                              .help = "The files' format",
                              .more = "It is detected from each file's content, unless you choose.",
                              .choices = formats});
  options.add(import.label_from, {.placeholder = "WHAT",
                                  .label = "Labels from",
                                  .help = "What gives a sequence its class",
                                  .choices = {{"content", "Content"},
                                              {"file", "File's name"},
                                              {"folder", "Folder"},
                                              {"none", "None"}}});
  options.add_written(&import.bins,
                      {.flag = "--bin",
                       .placeholder = "COLUMN=RULE",
                       .label = "Bins",
                       .help = "Numbers to classes: crp=4 (quantiles), crp=width:4 or "
                               "crp=edges:10,100",
                       .more = "In JSON, each is an object."},
                      written_bins(import.bins));
  options.add(import.split,
              {.placeholder = "HOW",
               .label = "Split",
               .help = "How a line or a cell becomes atoms: words, letters, numbers, arrows, list, "
                       "spells, tab, or a separator such as - or |"});
  options.add(import.encoding, {.placeholder = "NAME",
                                .label = "Encoding",
                                .help = "The text's encoding, such as windows-1251 or shift_jis"});
  options.add(import.reading_version,
              {.help = "1 reads files as the first release did, with fewer guesses",
               .least = 1,
               .most = ReadingVersion::latest});
}

void list_table_syntax(ImportOptions& import, OptionList& options) {
  options.add(import.sheet, {.placeholder = "SHEET",
                             .label = "Sheet",
                             .help = "The sheet of a workbook, by its name or number"});
  options.add(
      import.layout,
      {.placeholder = "ROWS",
       .label = "A row is",
       .help = "What the rows hold",
       .choices = {{"events", "An event"},
                   {"sequences", "A sequence"},
                   {"structures", "A structure", "A protein, as a code for each residue"},
                   {"rna", "An RNA", "Bases beside their structure in dots and brackets"}}});
  options.add(import.separator, {.placeholder = "CHAR",
                                 .label = "Separator",
                                 .drawer = "More",
                                 .help = "Between cells: a character, tab or blanks"});
  options.add(import.header_line, {.label = "Header line",
                                   .drawer = "More",
                                   .help = "The line with the names; 0 is none",
                                   .most = UINT32_MAX,
                                   .on_page = {0, 1e6},
                                   .is_checked = false});
  options.add(import.decimal, {.placeholder = "MARK",
                               .label = "Decimal mark",
                               .drawer = "More",
                               .help = "How to read a number such as 1,234",
                               .choices = {{"point", "Point"}, {"comma", "Comma"}}});
  options.add(import.date_order,
              {.placeholder = "ORDER",
               .label = "Date order",
               .help = "How to read a date such as 03/04/05",
               .choices = {{"dmy", "Day first"}, {"mdy", "Month first"}, {"ymd", "Year first"}}});
  options.add(import.missing, {.placeholder = "A,B",
                               .label = "Empty cells",
                               .drawer = "More",
                               .help = "Cells that count as empty",
                               .usual = usual_missing_cells});
}

void list_table_columns(ImportOptions& import, OptionList& options) {
  options.add(
      import.id_column,
      {.placeholder = "COLUMN", .label = "Case", .help = "The column that names the sequence"});
  options.add(
      import.label_column,
      {.placeholder = "COLUMN", .label = "Label", .help = "The column with the sequence's class"});
  options.add(import.weight_column, {.placeholder = "COLUMN",
                                     .label = "Weight",
                                     .drawer = "More",
                                     .help = "The column with a count or a survey weight"});
  options.add(import.time_columns, {.placeholder = "A,B",
                                    .label = "Time",
                                    .help = "Orders the events: one column, or date and time",
                                    .more = "With none, the order of the rows counts."});
  options.add(
      import.activity_column,
      {.placeholder = "COLUMN", .label = "Activity", .help = "The column that says what happened"});
  options.add(import.argument_columns, {.placeholder = "A,B",
                                        .label = "Arguments",
                                        .help = "Columns that become the atom's arguments"});
  options.add(
      import.step_columns,
      {.placeholder = "A..B",
       .label = "Steps",
       .help = "The steps, where a row is a sequence",
       .more = "They are columns or ranges. The range t1..t9 has an end, and t1.. has none."});
  options.add(import.sequence_column,
              {.placeholder = "COLUMN",
               .label = "Sequence",
               .help = "The column that has a whole sequence in each cell"});
  options.add(import.text_columns,
              {.placeholder = "A,B", .help = "Columns of codes, where 1.10 is not 1.1; or steps"});
  options.add(import.structure_column,
              {.placeholder = "COLUMN",
               .label = "Structure",
               .help = "The column of DSSP codes, or of dots and brackets"});
  options.add(import.predicate,
              {.placeholder = "NAME",
               .label = "Predicate",
               .drawer = "More",
               .help = "A name for every atom, whose first argument is then the activity or step"});
}

void list_event_options(ImportOptions& import, OptionList& options) {
  options.add(import.row_order,
              {.placeholder = "ORDER",
               .label = "Row order",
               .drawer = "More",
               .help = "How the rows run, for events with the same time or none",
               .choices = {{"oldest-first", "Oldest first"}, {"newest-first", "Newest first"}}});
  options.add(import.lifecycle,
              {.placeholder = "ROWS",
               .label = "Lifecycle",
               .drawer = "More",
               .help = "The rows to keep, where an activity has a start and a complete row",
               .choices = {{"complete", "Complete"}, {"all", "All"}}});
  options.add(
      import.end_column,
      {.placeholder = "COLUMN",
       .label = "Spell's end",
       .drawer = "More",
       .help = "Repeat each row's atom for every period from its time up to this column's"});
  options.add(
      import.period,
      {.placeholder = "UNIT",
       .label = "Period",
       .drawer = "More",
       .help = "One step of a spell between dates",
       .choices = {{"day", "Day"}, {"week", "Week"}, {"month", "Month"}, {"year", "Year"}}});
}

void list_shell_and_rna_options(ImportOptions& import, OptionList& options) {
  options.begin_group("Shell histories and RNA");
  options.add(
      import.shell_form,
      {.placeholder = "FORM",
       .label = "Atoms",
       .help = "What a command becomes",
       .choices = {{"command", "Argument", "cmd(Command, Argument)"},
                   {"directory", "Directory", "cmd(Command, Directory)"},
                   {"paths", "Paths", "A predicate for each command, with paths made absolute"}}});
  options.add(import.pause, {.placeholder = "SECONDS",
                             .label = "Pause, seconds",
                             .help = "A pause of more seconds begins a new sequence"});
  options.add(import.keep_after, {.placeholder = "COMMAND",
                                  .label = "Keep after",
                                  .help = "Keep only this command and those that follow it"});
  options.add(import.keep_next, {.label = "Keep next",
                                 .help = "How many commands to keep after it",
                                 .most = UINT32_MAX,
                                 .on_page = {0, 1e6},
                                 .is_checked = false});
  options.add(import.rna_form,
              {.placeholder = "FORM",
               .label = "Form",
               .help = "How an RNA structure becomes atoms",
               .choices = {{"chain", "Chain", "An atom for each base or pair, from 5' to 3'"},
                           {"tree", "Tree", "The elements of the structure, with their parents"}}});
}

}  // namespace

void ImportOptions::list_options(OptionList& options) {
  list_general_options(*this, options);
  options.begin_group("Tables (a COLUMN is a name or a number, and '' is none)");
  list_table_syntax(*this, options);
  list_table_columns(*this, options);
  list_event_options(*this, options);
  list_shell_and_rna_options(*this, options);
}

}  // namespace lohmm
