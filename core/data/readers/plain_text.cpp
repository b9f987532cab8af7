#include "data/readers/plain_text.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "data/judge/question.h"
#include "data/readers/cells/split_guess.h"
#include "data/readers/cells/splitter.h"
#include "data/readers/scan.h"
#include "data/readers/table/column_names.h"
#include "data/readers/text_as_table.h"
#include "data/words.h"

namespace lohmm {
namespace {

bool is_text_comment(std::string_view content) {
  return content.starts_with("% ") || content.starts_with("# ") || content.starts_with("%%") ||
         content == "%" || content == "#";
}

class TextReader {
 public:
  explicit TextReader(Import& import) : import_(import), options_(import.options) {}

  void read() {
    // Version 1 passed over the settings of a table.
    const bool is_for_table = options_.activity_column || options_.step_columns ||
                              options_.sequence_column || options_.structure_column;
    if (const size_t line = options_.header_line.value_or(0);
        line > 0 && !is_for_table && import_.version.departs()) {
      heading_lines_ = line;
    }
    has_atom_a_line_ = options_.layout == "events" && !is_for_table && import_.version.departs();
    take_examples();
    guess();
    if (has_atom_a_line_) {
      read_atom_a_line();
    } else {
      read_sequence_a_line();
    }
  }

 private:
  /// Calls `visit(line, number)` for all but the comments, for as long as it returns true.
  template <class Visit>
  void for_each_line(Visit visit) const {
    scan::Lines lines(import_.source.text);
    for (std::string_view line; !import_.remarks.overflows() && lines.next(line);) {
      const std::string_view content = trim_blanks(line);
      if (lines.number() > heading_lines_ && !is_text_comment(content) &&
          !visit(content, lines.number())) {
        return;
      }
    }
  }

  void take_examples() {
    size_t bytes = 0;
    for_each_line([&](std::string_view line, size_t number) {
      if (!line.empty()) {
        first_line_ = examples_.empty() ? number : first_line_;
        examples_.push_back(line.substr(0, 1U << 16U));
        bytes += examples_.back().size();
      }
      return examples_.size() < 500 && bytes < 50'000;
    });
  }

  bool has_repeated_single_words() const {
    const auto is_single = [](std::string_view line) {
      const size_t opening = line.find('(');
      return cells::parts_of(line.substr(0, opening), "words").size() == 1 &&
             (opening == std::string_view::npos || line.find(')') == line.size() - 1);
    };
    const size_t distinct = std::unordered_set(examples_.begin(), examples_.end()).size();
    return examples_.size() >= 3 && std::all_of(examples_.begin(), examples_.end(), is_single) &&
           5 * distinct <= 4 * examples_.size();
  }

  void guess() {
    Guesswork& guesswork = import_.guesswork;
    guesswork.is_named = import_.given.format || options_.format == "text" || options_.split ||
                         has_atom_a_line_ || heading_lines_ > 0 || import_.given.layout;
    const bool may_guess = !import_.given.format && !options_.split;
    const std::string split = cells::guess_split(examples_);
    const bool is_column = (split == "words" || split == "numbers") &&
                           !guesswork.allows_single_atoms && has_repeated_single_words();
    ImportOptions guessed;
    if (may_guess && split != "words" && import_.version.departs()) {
      options_.split = guessed.split = split;
    }
    if (!import_.given.format && !options_.layout && is_column &&
        options_.split.value_or(split) == split && import_.version.departs()) {
      options_.layout = guessed.layout = "events";
      has_atom_a_line_ = true;
      look_for_heading(guessed);
    }
    if (guessed.split || guessed.layout) {
      import_.remarks.note({}, "guessed " + as_settings(guessed));
    }
    guesswork.own = {has_atom_a_line_ ? "a line is an atom"
                                      : "a line is a sequence and " +
                                            cells::describe_split(options_.split.value_or("words")),
                     overlay({.format = "text"}, guessed)};
    guesswork.has_sequence_a_line = !has_atom_a_line_;
    guesswork.has_free_first_line = !has_atom_a_line_ && heading_lines_ == 0;
    offer_texts(split, is_column);
    for (Offer& offer : tables_in_text(examples_, first_line_)) {
      guesswork.others.push_back(std::move(offer));
    }
  }

  /// Above a column of states, a word that never recurs may be their name.
  void look_for_heading(ImportOptions& guessed) {
    std::unordered_map<std::string_view, size_t> counts;
    for (const std::string_view line : examples_) {
      ++counts[line];
    }
    if (options_.header_line || counts[examples_[0]] > 1) {
      return;
    }
    const auto is_rare = [](const auto& entry) {
      return entry.second < 3;
    };
    if (!table::columns_named_for(table::Role::activity, {std::string(examples_[0])}).empty()) {
      options_.header_line = guessed.header_line = heading_lines_ = first_line_;
    } else if (examples_.size() >= 20 &&
               std::count_if(counts.begin(), counts.end(), is_rare) == 1) {
      import_.guesswork.doubt = "the first line is unlike the rest, and may be a heading";
      import_.guesswork.others.push_back(
          {"the first line is a heading",
           {.format = "text", .layout = "events", .header_line = first_line_}});
    }
  }

  void offer_texts(const std::string& likely_split, bool is_column) {
    std::vector<Offer>& offers = import_.guesswork.others;
    std::vector<std::string> splits = cells::possible_splits(examples_);
    if (likely_split != "words" && std::count(splits.begin(), splits.end(), likely_split) == 0) {
      splits.push_back(likely_split);
    }
    for (const std::string& split : splits) {
      if (split != options_.split) {
        offers.push_back({cells::describe_split(split),
                          {.format = "text", .split = split},
                          split == likely_split});
      }
    }
    if (examples_.size() > 1) {
      const std::string split = cells::guess_split(cells::Examples(examples_).subspan(1));
      offers.push_back({"the first line is a heading",
                        {.format = "text", .header_line = first_line_, .split = split}});
    }
    if (!has_atom_a_line_) {
      offers.push_back({"a line is an atom", {.format = "text", .layout = "events"}, is_column});
    }
  }

  void read_sequence_a_line() {
    cells::Splitter splitter(import_);
    for_each_line([&](std::string_view line, size_t number) {
      if (!line.empty()) {
        import_.sink.add(splitter.read(line, scan::span_of(import_.source, line)), "", "", number);
      }
      return true;
    });
  }

  /// A line of several words is one name.
  void read_atom_a_line() {
    cells::Splitter splitter(import_);
    std::vector<Term> atoms;
    size_t first = 0;
    const auto end_sequence = [&] {
      if (!atoms.empty()) {
        import_.sink.add(atoms, "", "", first);
      }
      atoms.clear();
    };
    for_each_line([&](std::string_view line, size_t number) {
      if (line.empty()) {
        end_sequence();
        return true;
      }
      const Atoms words = splitter.read(line, scan::span_of(import_.source, line));
      first = atoms.empty() ? number : first;
      atoms.push_back(words.size() == 1 ? words[0] : import_.terms.atom(line));
      import_.sink.trace(number, Atoms(atoms).last(1));
      check_data_size(atoms.size() * sizeof(Term) + import_.terms.bytes(), import_.limits);
      return true;
    });
    end_sequence();
  }

  Import& import_;
  ImportOptions& options_;
  size_t heading_lines_ = 0;
  bool has_atom_a_line_ = false;
  size_t first_line_ = 1;
  std::vector<std::string_view> examples_;
};

}  // namespace

Match detect_plain_text(Source /*head*/) {
  return Match::maybe;
}

void read_plain_text(Import& import) {
  TextReader(import).read();
}

}  // namespace lohmm
