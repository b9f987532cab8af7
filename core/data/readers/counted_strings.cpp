#include "data/readers/counted_strings.h"

#include <fmt/core.h>

#include <set>

#include "data/readers/cells/line_of_atoms.h"
#include "data/readers/scan.h"

namespace lohmm {
namespace {

/// The first line has the number of strings and the size of the alphabet. This gives the former.
std::optional<int64_t> announced_strings(std::string_view line) {
  const std::optional<int64_t> strings = scan::integer(scan::take_word(line));
  const std::optional<int64_t> symbols = scan::integer(scan::take_word(line));
  return symbols > 0 && strings > 0 && scan::trimmed(line).empty() ? strings : std::nullopt;
}

struct CountedLine {
  std::string_view label;
  std::optional<int64_t> length;
  std::string_view symbols;

  CountedLine(std::string_view line, bool has_label)
      : label(has_label ? scan::take_word(line) : ""),
        length(scan::integer(scan::take_word(line))),
        symbols(line) {}

  bool has_its_length() const {
    int64_t count = 0;
    for (std::string_view rest = symbols; !scan::take_word(rest).empty();) {
      ++count;
    }
    return length == count;
  }
};

Match detect_counted(Source head, bool has_labels) {
  scan::Lines lines(head.text);
  std::string_view line;
  const std::optional<int64_t> announced =
      lines.next(line) ? announced_strings(line) : std::nullopt;
  std::set<std::optional<int64_t>> lengths;
  int64_t strings = 0;
  while (announced && lines.next(line)) {
    const CountedLine counted(line, has_labels);
    if (!scan::trimmed(line).empty()) {
      if (!counted.has_its_length()) {
        break;
      }
      lengths.insert(counted.length);
      ++strings;
    }
  }
  const bool is_whole = strings == announced && !lines.next(line) && lengths.size() + strings > 2;
  return is_whole || lengths.size() >= 3 || strings >= 20 ? Match::surely : Match::no;
}

void read_counted(Import& import, bool has_labels) {
  scan::Lines lines(import.source.text);
  std::string_view heading = import.source.text;
  const auto announced = lines.next(heading) ? announced_strings(heading) : std::nullopt;
  if (!announced) {
    import.remarks.error({}, "expected the number of sequences and the size of the alphabet");
    return;
  }
  int64_t strings = 0;
  std::vector<Term> atoms;
  for (std::string_view line; lines.next(line) && !import.remarks.overflows();) {
    if (scan::trimmed(line).empty()) {
      continue;
    }
    CountedLine counted(line, has_labels);
    if (!counted.has_its_length()) {
      import.remarks.error(scan::span_of(import.source, line),
                           fmt::format("expected {}a length, and then that many symbols",
                                       has_labels ? "a label, " : ""));
      continue;
    }
    atoms.clear();
    for (int64_t index = 0; index < counted.length; ++index) {
      atoms.push_back(plain_term(import.terms, scan::take_word(counted.symbols)));
      check_data_size(atoms.size() * sizeof(Term) + import.terms.bytes(), import.limits);
    }
    // Test sets have -1 in place of their labels.
    import.sink.add(atoms, {}, counted.label == "-1" ? "" : counted.label, lines.number());
    ++strings;
  }
  if (strings != announced && import.remarks.error_count() == 0) {
    import.remarks.warning(
        scan::span_of(import.source, heading),
        fmt::format("this line announces {} sequences, and the file has {}", *announced, strings));
  }
}

}  // namespace

Match detect_pautomac(Source head) {
  return detect_counted(head, false);
}

void read_pautomac(Import& import) {
  read_counted(import, false);
}

Match detect_abbadingo(Source head) {
  return detect_counted(head, true);
}

void read_abbadingo(Import& import) {
  read_counted(import, true);
}

}  // namespace lohmm
