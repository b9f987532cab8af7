#include "data/readers/clustal.h"

#include <fmt/core.h>

#include <unordered_map>

#include "data/readers/residues.h"
#include "data/readers/scan.h"

namespace lohmm {
namespace {

bool is_clustal_heading(std::string_view line) {
  return line.starts_with("CLUSTAL") ||
         line.find(" multiple sequence alignment") != std::string_view::npos;
}

}  // namespace

Match detect_clustal(Source head) {
  scan::Lines lines(head.text);
  std::string_view line;
  while (lines.next(line) && scan::trimmed(line).empty()) {
  }
  std::string_view after;
  return is_clustal_heading(line) && lines.next(after) && scan::trimmed(after).empty()
             ? Match::surely
             : Match::no;
}

void read_clustal(Import& import) {
  struct Aligned {
    std::string_view name;
    size_t line;
    size_t columns = 0;
    std::vector<Term> atoms;
  };
  std::vector<Aligned> rows;
  std::unordered_map<std::string_view, size_t> numbers;
  size_t bytes = 0;
  scan::Lines lines(import.source.text);
  for (std::string_view line; lines.next(line) && !import.remarks.overflows();) {
    // The marks of conserved columns have no name before them.
    if (is_clustal_heading(line) || line.find_first_not_of(" \t*:.") == std::string_view::npos) {
      continue;
    }
    const std::string_view name = scan::take_word(line);
    const std::string_view residues = scan::take_word(line);
    if (residues.empty() || !(line.empty() || scan::integer(scan::trimmed(line)))) {
      import.remarks.error(scan::span_of(import.source, name),
                           "expected a name, its residues, and at most their count");
      continue;
    }
    const auto [entry, is_new] = numbers.try_emplace(name, rows.size());
    if (is_new) {
      rows.push_back({name, lines.number()});
    }
    rows[entry->second].columns += residues.size();
    append_residues(import, residues, rows[entry->second].atoms);
    bytes += residues.size() * sizeof(Term) + (is_new ? 2 * sizeof(Aligned) : 0);
    check_data_size(bytes, import.limits);
  }
  for (const Aligned& row : rows) {
    if (row.columns != rows[0].columns) {
      import.remarks.warning(scan::span_of(import.source, row.name),
                             fmt::format("this row has {} columns, and the first has {}",
                                         row.columns, rows[0].columns),
                             "the file may have been cut short");
    }
    import.sink.add(row.atoms, row.name, {}, row.line);
  }
}

}  // namespace lohmm
