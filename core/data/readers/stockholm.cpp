#include "data/readers/stockholm.h"

#include <algorithm>
#include <unordered_map>

#include "data/readers/residues.h"
#include "data/readers/rna/molecules.h"
#include "data/readers/scan.h"
#include "data/words.h"

namespace lohmm {
namespace {

using scan::take_word;

struct Row {
  std::string_view name;
  size_t line = 0;
  WrappedText bases;
  WrappedText structure;  ///< Its own, which comes before the consensus.
};

struct Alignment {
  std::string_view accession;
  std::string_view name;
  WrappedText consensus;
  std::vector<Row> rows;
  std::unordered_map<std::string_view, size_t> row_numbers;
};

bool is_header(std::string_view line) {
  return line.starts_with('#') && scan::trimmed(line.substr(1)).starts_with("STOCKHOLM");
}

class StockholmReader {
 public:
  explicit StockholmReader(Import& import)
      : import_(import), molecules_(import), lines_(import.source.text) {}

  void read() {
    std::string_view last;
    for (std::string_view line; lines_.next(line) && !import_.remarks.overflows();) {
      line = scan::trimmed(line);
      if (line.empty()) {
        continue;
      }
      last = line;
      if (line == "//" || is_header(line)) {
        end_alignment();
      } else if (line.starts_with('#')) {
        read_markup(line);
      } else {
        Row& row = row_named(take_word(line));
        append_data(row.bases, line);
      }
    }
    if (!alignment_.rows.empty() && import_.remarks.error_count() == 0) {
      import_.remarks.warning(span_of(last), "the alignment does not end with '//'",
                              "the file may have been cut short");
    }
    end_alignment();
    molecules_.finish();
  }

 private:
  Span span_of(std::string_view part) const {
    return scan::span_of(import_.source, part);
  }

  Row& row_named(std::string_view name) {
    const auto [entry, is_new] = alignment_.row_numbers.try_emplace(name, alignment_.rows.size());
    if (is_new) {
      alignment_.rows.push_back({name, lines_.number()});
    }
    return alignment_.rows[entry->second];
  }

  void append_data(WrappedText& text, std::string_view rest) {
    const std::string_view data = take_word(rest);
    if (data.empty() || !rest.empty()) {
      import_.remarks.error(span_of(scan::trimmed(rest)),
                            "expected a name and then one run of characters with no spaces");
    } else {
      text.append(data);
    }
  }

  void read_markup(std::string_view line) {
    const std::string_view kind = take_word(line);
    const std::string_view word = take_word(line);
    if (kind == "#=GF" && word == "AC") {
      const std::string_view accession = take_word(line);
      alignment_.accession = accession.substr(0, accession.find('.'));  // without its version
    } else if (kind == "#=GF" && word == "ID") {
      alignment_.name = take_word(line);
    } else if (kind == "#=GC" && word == "SS_cons") {
      append_data(alignment_.consensus, line);
    } else if (kind == "#=GR" && take_word(line) == "SS") {
      append_data(row_named(word).structure, line);
    }
  }

  void end_alignment() {
    // After a malformed line, lengths would disagree too.
    if (import_.remarks.error_count() == 0) {
      add_rows();
    }
    alignment_ = {};
  }

  /// In DNA and RNA, few letters are other than the bases and N.
  bool is_protein() const {
    size_t letters = 0;
    size_t others = 0;
    bool has_stranger = false;
    for (const Row& row : alignment_.rows) {
      for (const char letter : row.bases.text()) {
        if (is_ascii_letter(letter)) {
          ++letters;
          others += std::string_view("ACGUTNacgutn").find(letter) == std::string_view::npos ? 1 : 0;
          has_stranger = has_stranger || !is_base(letter);
        }
      }
    }
    return has_stranger && 3 * others > letters;
  }

  bool wants_structures() const {
    const auto has_own = [](const Row& row) {
      return !row.structure.empty();
    };
    return import_.options.rna_form || !alignment_.consensus.empty() ||
           std::any_of(alignment_.rows.begin(), alignment_.rows.end(), has_own);
  }

  void add_residues(std::string_view label) {
    for (const Row& row : alignment_.rows) {
      std::vector<Term> atoms;
      for (const std::string_view piece : row.bases.pieces()) {
        append_residues(import_, piece, atoms);
      }
      if (row.bases.empty()) {
        import_.remarks.error(span_of(row.name), "no sequence has this name");
      }
      import_.sink.add(atoms, row.name, label, row.line);
    }
  }

  void add_rows() {
    const std::string_view label =
        alignment_.accession.empty() ? alignment_.name : alignment_.accession;
    if (const bool is_plain = is_protein(); is_plain || !wants_structures()) {
      if (!is_plain && !alignment_.rows.empty()) {
        import_.remarks.note(span_of(alignment_.rows[0].name),
                             "this alignment has no structure, so a base is an atom");
      }
      add_residues(label);
      return;
    }
    std::optional<BasePairs> consensus;
    if (!alignment_.consensus.empty()) {
      consensus = molecules_.read_structure(alignment_.consensus);
      if (!consensus) {
        return;
      }
    }
    for (const Row& row : alignment_.rows) {
      if (row.bases.empty()) {
        import_.remarks.error(span_of(row.name), "no sequence has this name");
      } else if (!row.structure.empty()) {
        if (const std::optional<BasePairs> own = molecules_.read_structure(row.structure)) {
          molecules_.add(row.bases, *own, row.name, label, row.line);
        }
      } else if (consensus) {
        molecules_.add(row.bases, *consensus, row.name, label, row.line);
      } else {
        import_.remarks.error(span_of(row.name), "this sequence has no structure",
                              "expected a line '#=GC SS_cons ...' or '#=GR NAME SS ...'");
        return;
      }
    }
  }

  Import& import_;
  RnaMolecules molecules_;
  scan::Lines lines_;
  Alignment alignment_;
};

}  // namespace

Match detect_stockholm(Source head) {
  scan::Lines lines(head.text);
  for (std::string_view line; lines.next(line);) {
    if (is_header(line) || line.starts_with("#=GF ") || line.starts_with("#=GC ")) {
      return Match::surely;
    }
  }
  return Match::no;
}

void read_stockholm(Import& import) {
  StockholmReader(import).read();
}

}  // namespace lohmm
