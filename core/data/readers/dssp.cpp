#include "data/readers/dssp.h"

#include <fmt/core.h>

#include "data/file_names.h"
#include "data/readers/protein/entry.h"
#include "data/readers/scan.h"

namespace lohmm {
namespace {

using scan::column;
using scan::columns;

// Columns of a residue's line.
constexpr size_t chain_column = 12;
constexpr size_t amino_acid_column = 14;
constexpr size_t code_column = 17;
constexpr size_t ladder_column = 24;  // and the next
constexpr size_t partner_column = 29;

struct Preamble {
  std::string_view entry;
  std::optional<int64_t> residues;
  std::string_view heading;  ///< Of the table; empty if there is none.
};

struct Chain {
  std::string_view name;
  size_t line = 0;
  std::string codes;
  std::string bridge1;
  std::string bridge2;

  void add(char code, char ladder1, char ladder2) {
    codes += code;
    bridge1 += ladder1;
    bridge2 += ladder2;
  }
};

bool is_heading(std::string_view line) {
  return scan::take_word(line) == "#" && scan::take_word(line) == "RESIDUE" &&
         scan::take_word(line) == "AA";
}

Preamble read_preamble(scan::Lines& lines) {
  Preamble preamble;
  for (std::string_view line; preamble.heading.empty() && lines.next(line);) {
    if (line.starts_with("HEADER")) {
      preamble.entry = columns(line, 63, 66);
    } else if (line.find("TOTAL NUMBER OF RESIDUES") != std::string_view::npos) {
      preamble.residues = scan::integer(columns(line, 1, 5));
    } else if (is_heading(line)) {
      preamble.heading = line;
    }
  }
  return preamble;
}

/// A name of several letters is written as `>`, and in full under AUTHCHAIN, which may be last.
std::string_view chain_of(std::string_view line, std::string_view heading,
                          ReadingVersion& version) {
  constexpr std::string_view title = "AUTHCHAIN";
  if (column(line, chain_column) != '>') {
    return columns(line, chain_column, chain_column);
  }
  const size_t at = heading.find(title);
  const std::string_view own =
      at == std::string_view::npos ? "" : columns(line, at + 1, at + title.size());
  line = scan::trimmed(line);
  const std::string_view last = line.substr(line.find_last_of(' ') + 1);
  const bool has_more = !scan::trimmed(heading).ends_with(title);
  return has_more && !own.empty() && version.departs() ? own : last;
}

}  // namespace

Match detect_dssp(Source head) {
  scan::Lines lines(head.text);
  for (std::string_view line; lines.next(line);) {
    if (line.starts_with("==== Secondary Structure Definition") || is_heading(line)) {
      return Match::surely;
    }
  }
  return Match::no;
}

void read_dssp(Import& import) {
  const Source source = import.source;
  scan::Lines lines(source.text);
  const Preamble preamble = read_preamble(lines);
  if (preamble.heading.empty()) {
    import.remarks.error({}, "this file has no table of residues",
                         "DSSP begins it with the line '#  RESIDUE AA STRUCTURE ...'");
    return;
  }
  const std::string_view entry = preamble.entry.empty() ? file_stem(source.name) : preamble.entry;
  Chain chain;
  const auto end_chain = [&] {
    if (chain.line > 0) {
      import.sink.add(structure_atoms(import.terms, chain.codes, chain.bridge1, chain.bridge2),
                      chain_id(entry, chain.name), {}, chain.line);
    }
  };
  int64_t residues = 0;
  for (std::string_view line; lines.next(line) && !import.remarks.overflows();) {
    if (scan::trimmed(line).empty()) {
      continue;
    }
    if (column(line, amino_acid_column) == '!') {
      chain.add('!', ' ', ' ');
    } else if (column(line, partner_column) == ' ' || !scan::integer(columns(line, 1, 5))) {
      import.remarks.error(scan::span_of(source, line), "expected the line of a residue");
    } else if (!is_structure_code(column(line, code_column))) {
      import.remarks.error(scan::span_of(source, columns(line, code_column, code_column)),
                           "expected H, G, I, P, E, B, T, S or a space in column 17");
    } else {
      const std::string_view name = chain_of(line, preamble.heading, import.version);
      if (chain.line == 0 || name != chain.name) {
        end_chain();
        chain = {name, lines.number()};
      }
      chain.add(column(line, code_column), column(line, ladder_column),
                column(line, ladder_column + 1));
      ++residues;
    }
  }
  end_chain();
  if (import.remarks.error_count() == 0 && residues < preamble.residues.value_or(0)) {
    import.remarks.warning(
        scan::span_of(source, preamble.heading),
        fmt::format("this table has {} of the {} residues that the file announces", residues,
                    *preamble.residues),
        "the file may have been cut short");
  }
}

}  // namespace lohmm
