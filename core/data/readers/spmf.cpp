#include "data/readers/spmf.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "data/readers/cells/line_of_atoms.h"
#include "data/readers/scan.h"
#include "data/words.h"

namespace lohmm {
namespace {

bool is_spmf_remark(std::string_view line) {
  return line.empty() || line[0] == '#' || line[0] == '%' || line[0] == '@';
}

class SpmfReader {
 public:
  explicit SpmfReader(Import& import) : import_(import) {}

  void read() {
    scan::Lines lines(import_.source.text);
    for (std::string_view line; lines.next(line) && !import_.remarks.overflows();) {
      line = scan::trimmed(line);
      if (line.starts_with("@ITEM=")) {
        line.remove_prefix(6);
        const size_t equals = line.find('=');
        names_[line.substr(0, equals)] = line.substr(equals + 1);
        constexpr size_t bytes_a_name = 64;
        check_data_size(names_.size() * bytes_a_name, import_.limits);
      } else if (!is_spmf_remark(line)) {
        read_sequence(line, lines.number());
      }
    }
    if (sets_ > 0) {
      import_.remarks.note(
          scan::span_of(import_.source, first_set_),
          fmt::format("a set of several items is one atom, items(A, B, ...) ({} in all)", sets_));
    }
  }

 private:
  void read_sequence(std::string_view line, size_t number) {
    std::string_view word;
    while (!line.empty()) {
      check_data_size(items_.size() * sizeof(std::string_view) + atoms_.size() * sizeof(Term) +
                          import_.terms.bytes(),
                      import_.limits);
      word = scan::take_word(line);
      if (word == "-1" || word == "-2") {
        end_set(word);
      } else if (!word.starts_with('<')) {  // <3> is a time
        items_.push_back(word);
      }
      if (word == "-2") {
        import_.sink.add(atoms_, {}, {}, number);
        atoms_.clear();
      }
    }
    if (word != "-2") {
      import_.remarks.error(scan::span_of(import_.source, word), "expected -2 to end the sequence");
    }
  }

  void end_set(std::string_view place) {
    std::sort(items_.begin(), items_.end(), natural_less);
    std::vector<Term> parts;
    for (const std::string_view item : items_) {
      const auto name = names_.find(item);
      parts.push_back(plain_term(import_.terms, name == names_.end() ? item : name->second));
      parts.back() =
          import_.terms.is_variable(parts.back()) ? import_.terms.atom("_") : parts.back();
    }
    if (parts.size() > 1) {
      first_set_ = sets_++ == 0 ? place : first_set_;
      parts = {import_.terms.compound(import_.terms.atom("items"), parts)};
    }
    atoms_.insert(atoms_.end(), parts.begin(), parts.end());
    items_.clear();
  }

  Import& import_;
  std::unordered_map<std::string_view, std::string_view> names_;
  std::vector<std::string_view> items_;
  std::vector<Term> atoms_;
  size_t sets_ = 0;
  std::string_view first_set_;
};

}  // namespace

Match detect_spmf(Source head) {
  size_t whole = 0;
  size_t others = 0;
  scan::Lines lines(head.text);
  for (std::string_view line; lines.next(line);) {
    line = scan::trimmed(line);
    if (!is_spmf_remark(line)) {
      ++(line.ends_with(" -2") && line.find(" -1 ") != std::string_view::npos ? whole : others);
    }
  }
  return whole > 0 && whole >= 2 * others ? Match::surely : Match::no;
}

void read_spmf(Import& import) {
  SpmfReader(import).read();
}

}  // namespace lohmm
