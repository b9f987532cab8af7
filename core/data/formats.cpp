#include <array>

#include "data/importer.h"
#include "data/readers/bash.h"
#include "data/readers/clustal.h"
#include "data/readers/counted_strings.h"
#include "data/readers/csv.h"
#include "data/readers/dot_bracket.h"
#include "data/readers/dssp.h"
#include "data/readers/fasta.h"
#include "data/readers/fish.h"
#include "data/readers/greenberg.h"
#include "data/readers/history_output.h"
#include "data/readers/mmcif.h"
#include "data/readers/pair_table.h"
#include "data/readers/pdb.h"
#include "data/readers/plain_text.h"
#include "data/readers/powershell.h"
#include "data/readers/records/conll.h"
#include "data/readers/records/json.h"
#include "data/readers/records/xes.h"
#include "data/readers/records/xlsx.h"
#include "data/readers/seq.h"
#include "data/readers/spmf.h"
#include "data/readers/stockholm.h"
#include "data/readers/zsh.h"

namespace lohmm {
namespace {

constexpr std::string_view shell_settings = "shell_form, pause, keep_after, keep_next";

constexpr Format made_into_table(std::string_view name, Format::Detector detect,
                                 MadeTable (*tabulate)(const Tabulation&),
                                 std::string_view settings = {}) {
  return {name, nullptr, detect, read_table, tabulate, false, true, settings};
}

/// The first that is sure wins, or else the first that says maybe.
constexpr auto known_formats = std::to_array<Format>({
    {.name = "seq", .detect = detect_seq, .read = read_seq},
    made_into_table("xes", detect_xes, tabulate_xes),
    made_into_table("xlsx", nullptr, tabulate_xlsx, "sheet"),
    made_into_table("json", detect_json, tabulate_json),
    made_into_table("conllu", detect_conllu, tabulate_conllu),
    {.name = "greenberg",
     .detect = detect_greenberg,
     .read = read_greenberg,
     .can_be_cut = true,
     .settings = shell_settings},
    {.name = "zsh",
     .detect = detect_zsh,
     .read = read_zsh,
     .can_be_cut = true,
     .settings = shell_settings},
    {.name = "fish",
     .detect_more = detect_fish,
     .read = read_fish,
     .can_be_cut = true,
     .settings = shell_settings},
    {.name = "dssp", .detect = detect_dssp, .read = read_dssp},
    {.name = "mmcif", .detect = detect_mmcif, .read = read_mmcif},
    {.name = "pdb", .detect = detect_pdb, .read = read_pdb},
    {.name = "stockholm",
     .detect = detect_stockholm,
     .read = read_stockholm,
     .settings = "rna_form"},
    {.name = "clustal", .detect_more = detect_clustal, .read = read_clustal},
    {.name = "fasta", .detect_more = detect_fasta, .read = read_fasta, .can_be_cut = true},
    {.name = "dot-bracket",
     .detect = detect_dot_bracket,
     .detect_more = detect_later_dot_bracket,
     .read = read_dot_bracket,
     .settings = "rna_form"},
    {.name = "bpseq", .detect_more = detect_bpseq, .read = read_bpseq, .settings = "rna_form"},
    {.name = "ct", .detect_more = detect_ct, .read = read_ct, .settings = "rna_form"},
    {.name = "spmf", .detect_more = detect_spmf, .read = read_spmf, .can_be_cut = true},
    {.name = "pautomac", .detect_more = detect_pautomac, .read = read_pautomac},
    {.name = "abbadingo", .detect_more = detect_abbadingo, .read = read_abbadingo},
    {.name = "history",
     .detect_more = detect_history_output,
     .read = read_history_output,
     .can_be_cut = true,
     .settings = shell_settings},
    {.name = "powershell",
     .detect_more = detect_powershell,
     .read = read_powershell,
     .can_be_cut = true,
     .settings = shell_settings},
    {.name = "bash",
     .detect = detect_bash,
     .read = read_bash,
     .can_be_cut = true,
     .settings = shell_settings},
    made_into_table("conll", detect_conll, tabulate_conll),
    {.name = "table",
     .detect = detect_table,
     .detect_more = detect_later_table,
     .read = read_table,
     .can_be_cut = true,
     .is_table = true},
    {.name = "text",
     .detect = detect_plain_text,
     .read = read_plain_text,
     .can_be_cut = true,
     .settings = "layout, header_line, missing, split"},
});

/// Taken out at compile time, so that the page's form has the names without linking the readers.
constexpr auto names_of_formats = [] {
  std::array<std::string_view, known_formats.size()> names;
  for (size_t index = 0; index < names.size(); ++index) {
    names[index] = known_formats[index].name;
  }
  return names;
}();

}  // namespace

std::span<const Format> all_formats() {
  return known_formats;
}

std::span<const std::string_view> format_names() {
  return names_of_formats;
}

}  // namespace lohmm
