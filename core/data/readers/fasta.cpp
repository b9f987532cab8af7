#include "data/readers/fasta.h"

#include <algorithm>

#include "data/readers/residues.h"
#include "data/readers/scan.h"

namespace lohmm {
namespace {

bool is_fasta_comment(std::string_view line) {
  return line.empty() || line.starts_with(';') || line.starts_with('#');
}

}  // namespace

Match detect_fasta(Source head) {
  bool is_named = false;
  bool has_residues = false;
  scan::Lines lines(head.text);
  for (std::string_view line; lines.next(line);) {
    line = scan::trimmed(line);
    if (is_fasta_comment(line)) {
      continue;
    }
    is_named = is_named || line.starts_with('>');
    if (line.starts_with('>')) {
      continue;
    }
    const std::string_view word = line.substr(0, line.find(' '));
    const bool is_structure = line.find_first_of("()<>[]{}") != std::string_view::npos ||
                              word.find_first_not_of(".+") == std::string_view::npos;
    if (!is_named || is_structure) {
      return Match::no;
    }
    has_residues = has_residues || std::all_of(word.begin(), word.end(), is_residue_mark);
  }
  return has_residues ? Match::surely : Match::no;
}

void read_fasta(Import& import) {
  std::string_view header;
  size_t header_line = 0;
  std::vector<Term> atoms;
  const auto end_record = [&] {
    if (header_line > 0 && atoms.empty()) {
      import.remarks.warning(scan::span_of(import.source, header), "this name has no residues");
    }
    if (header_line > 0) {
      std::string_view title = header.substr(1);
      import.sink.add(atoms, scan::take_word(title), {}, header_line);
    }
    atoms.clear();
  };
  scan::Lines lines(import.source.text);
  for (std::string_view line; lines.next(line) && !import.remarks.overflows();) {
    line = scan::trimmed(line);
    if (line.starts_with('>')) {
      end_record();
      header = line;
      header_line = lines.number();
    } else if (!is_fasta_comment(line) && header_line == 0) {
      import.remarks.error(scan::span_of(import.source, line), "expected '>' and a name");
      return;
    } else if (!is_fasta_comment(line)) {
      append_residues(import, line, atoms);
    }
  }
  end_record();
}

}  // namespace lohmm
