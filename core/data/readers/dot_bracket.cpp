#include "data/readers/dot_bracket.h"

#include <fmt/core.h>

#include <algorithm>

#include "data/readers/rna/molecules.h"
#include "data/readers/scan.h"

namespace lohmm {
namespace {

using scan::take_word;

bool is_comment(std::string_view line) {
  return line.empty() || line.starts_with('#') || line.starts_with(';');
}

bool is_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

/// Letters mark pseudoknots too, but never without dots or brackets around them.
bool has_structure_marks(std::string_view word) {
  return word.find_first_of(".,:()<>[]{}") != std::string_view::npos;
}

bool are_bases(std::string_view word) {
  return !word.empty() && std::all_of(word.begin(), word.end(),
                                      [](char letter) { return is_base(letter) || letter == '-'; });
}

bool is_structure(std::string_view word) {
  return has_structure_marks(word) && std::all_of(word.begin(), word.end(), [](char mark) {
           return is_letter(mark) || is_gap(mark) || has_structure_marks({&mark, 1});
         });
}

struct Record {
  std::string_view header;  ///< From `>`.
  size_t line = 0;          ///< 0 before it has begun.
  WrappedText bases;
  WrappedText structure;
};

class DotBracketReader {
 public:
  explicit DotBracketReader(Import& import)
      : import_(import), molecules_(import), lines_(import.source.text) {}

  void read() {
    for (std::string_view line; lines_.next(line) && !import_.remarks.overflows();) {
      line = scan::trimmed(line);
      if (line.starts_with("#Name:") && import_.version.departs()) {
        end_record();
        name_ = scan::trimmed(line.substr(6));
      }
      // RNAfold's partition function ends a record with a sentence.
      if (!is_comment(line) && !line.starts_with("frequency of ")) {
        read_line(line);
      }
    }
    end_record();
    molecules_.finish();
    if (alternatives_ > 0) {
      import_.remarks.note(
          scan::span_of(import_.source, first_alternative_),
          fmt::format("a sequence's structures after its first are left out ({} in all)",
                      alternatives_));
    }
  }

 private:
  // What follows a line's first word is an energy, or else the structure on the line of its bases.
  void read_line(std::string_view line) {
    std::string_view rest = line;
    const std::string_view word = take_word(rest);
    const size_t length = record_.bases.text().size();
    const size_t marked = record_.structure.text().size();
    const bool continues_structure = marked > 0 && marked < length;
    if (word.starts_with('>') && !(continues_structure && word.size() <= length - marked &&
                                   word.find_first_not_of(".,:_-~()<>[]{}") == word.npos)) {
      end_record();
      record_ = {line, lines_.number()};
    } else if (length > 0 && has_structure_marks(word) && marked >= length) {
      add_alternative(word);
    } else if (length > 0 && has_structure_marks(word)) {
      record_.structure.append(word);
    } else {
      if (marked > 0) {
        end_record();
      }
      record_.line = record_.line == 0 ? lines_.number() : record_.line;
      record_.bases.append(word);
      if (const std::string_view next = take_word(rest); is_structure(next)) {
        record_.structure.append(next);
      }
    }
  }

  void add_alternative(std::string_view structure) {
    if (structure.size() != record_.bases.text().size()) {
      import_.remarks.error(scan::span_of(import_.source, structure),
                            "expected a name after '>', or bases, as the structure above is whole");
    } else if (alternatives_++ == 0) {
      first_alternative_ = structure;
    }
  }

  void end_record() {
    if (record_.line == 0) {
      return;
    }
    if (record_.bases.empty()) {
      import_.remarks.error(scan::span_of(import_.source, record_.header),
                            "this name has no sequence after it");
    } else if (record_.structure.empty()) {
      import_.remarks.error(scan::span_of(import_.source, record_.bases.last_piece()),
                            "this sequence has no structure after it",
                            "expected dots and brackets, as a program such as RNAfold writes them");
    } else if (const auto pairs = molecules_.read_structure(record_.structure)) {
      std::string_view title = record_.header.substr(record_.header.empty() ? 0 : 1);
      molecules_.add(record_.bases, *pairs, title.empty() ? name_ : take_word(title), {},
                     record_.line);
    }
    name_ = {};
    record_ = {};
  }

  Import& import_;
  RnaMolecules molecules_;
  scan::Lines lines_;
  Record record_;
  std::string_view name_;  // as bpRNA gives it
  size_t alternatives_ = 0;
  std::string_view first_alternative_;
};

}  // namespace

Match detect_dot_bracket(Source head) {
  bool is_named = false;
  size_t bases = 0;
  scan::Lines lines(head.text);
  for (std::string_view line; lines.next(line);) {
    line = scan::trimmed(line);
    if (is_comment(line)) {
      continue;
    }
    if (!is_named && bases == 0 && line.starts_with('>')) {
      is_named = true;
      continue;
    }
    std::string_view word = take_word(line);
    // A record that lacks its structure is claimed too, so that its refusal names the cause.
    if (is_named) {
      return std::all_of(word.begin(), word.end(), is_letter) || are_bases(word) ? Match::surely
                                                                                 : Match::maybe;
    }
    if (are_bases(word)) {
      bases += word.size();
      word = take_word(line);
    }
    if (!word.empty() && !scan::integer(word) && !word.starts_with('-')) {
      const bool has_dots_or_brackets_only = word.find_first_not_of(".()<>[]{}") == word.npos;
      const bool is_sure =
          has_dots_or_brackets_only || (is_structure(word) && word.size() == bases);
      return bases > 1 && word.size() > 1 && is_sure ? Match::surely : Match::no;
    }
  }
  return Match::no;
}

Match detect_later_dot_bracket(Source head) {
  // ViennaRNA marks a G-quadruplex with `+`, and the end of a strand with `&`.
  std::string plain(
      head.text.substr(0, head.text.find_first_of("+&") == std::string_view::npos ? 0 : SIZE_MAX));
  std::replace(plain.begin(), plain.end(), '+', '.');
  std::erase(plain, '&');
  return detect_dot_bracket({head.name, plain}) == Match::surely ? Match::surely : Match::no;
}

void read_dot_bracket(Import& import) {
  DotBracketReader(import).read();
}

}  // namespace lohmm
