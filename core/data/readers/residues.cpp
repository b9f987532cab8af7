#include "data/readers/residues.h"

#include "data/readers/rna/pairs.h"
#include "data/readers/scan.h"
#include "data/words.h"

namespace lohmm {

bool is_residue_mark(char mark) {
  return is_ascii_letter(mark) || is_gap(mark) || mark == '*' || mark == '?';
}

void append_residues(Import& import, std::string_view row, std::vector<Term>& atoms) {
  check_data_size((atoms.size() + row.size()) * sizeof(Term), import.limits);
  for (const char& mark : row) {
    if (is_ascii_letter(mark)) {
      const char upper = static_cast<char>(mark & ~('a' - 'A'));
      atoms.push_back(import.terms.atom({&upper, 1}));
    } else if (mark == '?') {
      atoms.push_back(import.terms.variable(0));
    } else if (!is_residue_mark(mark) && mark != ' ' && mark != '\t') {
      import.remarks.error(scan::span_of(import.source, {&mark, 1}), "this is no residue",
                           "expected a letter, or a gap such as -");
      return;
    }
  }
}

}  // namespace lohmm
