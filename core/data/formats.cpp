#include <array>

#include <vector>

#include "data/importer.h"
#include "data/readers/bash.h"
#include "data/readers/csv.h"
#include "data/readers/dot_bracket.h"
#include "data/readers/dssp.h"
#include "data/readers/greenberg.h"
#include "data/readers/mmcif.h"
#include "data/readers/pdb.h"
#include "data/readers/plain_text.h"
#include "data/readers/seq.h"
#include "data/readers/stockholm.h"
#include "data/readers/zsh.h"

namespace lohmm {
namespace {

/// The first that is sure wins, or else the first that says maybe.
constexpr auto known_formats = std::to_array<Format>({
    {"seq", detect_seq, read_seq, false},
    {"greenberg", detect_greenberg, read_greenberg, true},
    {"zsh", detect_zsh, read_zsh, true},
    {"dssp", detect_dssp, read_dssp, false},
    {"mmcif", detect_mmcif, read_mmcif, false},
    {"pdb", detect_pdb, read_pdb, false},
    {"stockholm", detect_stockholm, read_stockholm, false},
    {"dot-bracket", detect_dot_bracket, read_dot_bracket, false},
    {"bash", detect_bash, read_bash, true},
    {"table", detect_table, read_table, true},
    {"text", detect_plain_text, read_plain_text, true},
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
