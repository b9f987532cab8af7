#include "data/readers/records/conll.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "data/file_names.h"
#include "data/readers/cells/parts.h"
#include "data/readers/records/made_table.h"
#include "data/readers/scan.h"
#include "data/readers/table/column_names.h"
#include "data/words.h"

namespace lohmm {
namespace {

/// Its fields are parted by tabs, or else by spaces. With neither, a comma may precede its tag.
cells::Parts token_fields(std::string_view line) {
  constexpr size_t longest_line = 1U << 16U;
  line = line.substr(0, longest_line);
  if (line.find('\t') != std::string_view::npos) {
    return cells::parts_of(line, "tab");
  }
  const size_t comma = line.find_last_of(",;");
  if (comma != std::string_view::npos && comma > 0 && line.find(' ') == std::string_view::npos &&
      (comma == line.find_first_of(",;") || !is_ascii_letter(line[0]))) {
    const std::string_view word = line.substr(0, comma);
    const bool is_quoted = word.size() > 2 && word.starts_with('"') && word.ends_with('"');
    return {is_quoted ? word.substr(1, word.size() - 2) : word, line.substr(comma + 1)};
  }
  cells::Parts fields;
  while (!(line = scan::trimmed(line)).empty()) {
    fields.push_back(scan::take_word(line));
  }
  return fields;
}

/// Walks the tokens of a text. A `#` with a tag after it is a token too.
class TokenLines {
 public:
  explicit TokenLines(std::string_view text) : lines_(text) {}

  bool next() {
    is_first = line.empty();
    while (lines_.next(line)) {
      line = scan::trimmed(line);
      fields = token_fields(line);
      const bool is_comment =
          line.starts_with('#') && line.find('\t') == std::string_view::npos &&
          (is_first && (fields.size() != width_ || line.find('=') != line.npos));
      if (line.empty() || line.starts_with("-DOCSTART-")) {
        is_first = true;
        sentence_id = {};
      } else if (!is_comment) {
        width_ = fields.size();
        return true;
      } else if (fields.size() > 2 && fields[1] == "sent_id") {
        sentence_id = fields.back();
      }
    }
    return false;
  }

  size_t number() const {
    return lines_.number();
  }

  std::string_view line;
  cells::Parts fields;
  bool is_first = false;  ///< Of its sentence.
  std::string_view sentence_id;

 private:
  scan::Lines lines_;
  size_t width_ = 0;
};

/// `names` has an empty one for a field that numbers the tokens.
MadeTable tabulate_tokens(const Tabulation& input, const std::vector<std::string>& names) {
  TableWriter table(input);
  table.column("sentence");
  for (const std::string& name : names) {
    table.column(name.empty() ? "sentence" : name);
  }
  std::string sentence;
  size_t sentences = 0;
  for (TokenLines token(input.file.text); token.next() && !(token.is_first && table.is_full());) {
    if (token.fields.size() != names.size()) {
      throw InputError(diagnose(input.file, scan::span_of(input.file, token.line),
                                fmt::format("this token has {} fields, where {} are expected",
                                            token.fields.size(), names.size())));
    }
    if (token.is_first) {
      ++sentences;
      sentence = table.unused_id(token.sentence_id.empty() ? std::to_string(sentences)
                                                           : std::string(token.sentence_id));
    }
    // 1-2 is a contraction of the words that follow, and 1.1 is a word that is not in the text.
    if (names[0].empty() && !scan::integer(token.fields[0])) {
      continue;
    }
    for (size_t index = 0; index < names.size(); ++index) {
      table.set(table.column(names[index].empty() ? "sentence" : names[index]),
                token.fields[index]);
    }
    table.set(0, sentence);
    table.end_row(token.number());
  }
  MadeTable made = table.finish_with_header();
  made.implied.layout = "events";
  return made;
}

/// What the first tokens show.
struct TokenSample {
  size_t width = 0;  ///< 0 if they differ.
  size_t tokens = 0;
  size_t sentences = 0;
  size_t unlike_words = 0;  ///< Numbers and repetitions, as the ids and times of a log are.
  bool is_numbered = true;
  std::set<std::string_view> words;
  std::set<std::string_view> tags;

  explicit TokenSample(std::string_view text) {
    size_t position = 0;
    std::vector<cells::Parts> rows;
    for (TokenLines token(text); rows.size() < 2000 && token.next();) {
      if (token.fields.size() < 2 || (!rows.empty() && token.fields.size() != rows[0].size())) {
        return;
      }
      position = token.is_first ? 1 : position + 1;
      sentences += token.is_first ? 1 : 0;
      is_numbered =
          is_numbered && token.fields.size() > 2 && token.fields[0] == std::to_string(position);
      rows.push_back(token.fields);
    }
    tokens = rows.size();
    std::string_view previous;
    for (const cells::Parts& row : rows) {
      width = row.size();
      const std::string_view word = row[is_numbered ? 1 : 0];
      unlike_words += word.empty() || word == previous || is_ascii_digit(word[0]) ? 1 : 0;
      previous = word;
      words.insert(word);
      tags.insert(row.back());
    }
  }
};

}  // namespace

Match detect_conllu(Source head) {
  TokenLines token(head.text);
  const bool is_first_word = token.next() && token.fields.size() == 10 &&
                             token.line.find('\t') != std::string_view::npos &&
                             (token.fields[0] == "1" || token.fields[0].starts_with("1-"));
  const auto has = [&](std::string_view mark) {
    return head.text.find(mark) != std::string_view::npos;
  };
  const bool has_marks =
      has("\t_") || has("# sent_id") || file_extension(head.name).starts_with("conll");
  return is_first_word && has_marks && (scan::integer(token.fields[6]) || token.fields[6] == "_")
             ? Match::surely
             : Match::no;
}

MadeTable tabulate_conllu(const Tabulation& input) {
  return tabulate_tokens(
      input, {"", "form", "lemma", "upos", "xpos", "feats", "head", "deprel", "deps", "misc"});
}

Match detect_conll(Source head) {
  const TokenSample sample(head.text);
  if (sample.width == 0 || sample.width > 6) {
    return Match::no;
  }
  const std::string extension = file_extension(head.name);
  if (extension.starts_with("conll") || extension.starts_with("iob") || extension == "bio") {
    return Match::surely;
  }
  // Punctuation is often its own tag, and the word I may be one too.
  const auto shared = std::count_if(sample.tags.begin(), sample.tags.end(), [&](auto tag) {
    return !fold_name(tag).empty() && sample.words.count(tag) > 0;
  });
  const auto is_sequence = [](std::string_view field) {
    return field.find_first_of(" (") < field.size() - 1;
  };
  TokenLines first(head.text);
  first.next();
  const bool has_header = table::count_named_roles({first.fields.begin(), first.fields.end()}) >= 2;
  const bool are_tags = 5 * static_cast<size_t>(shared) <= sample.tags.size() &&
                        sample.tags.size() < sample.words.size() + (sample.tokens < 10 ? 1 : 0) &&
                        std::none_of(sample.tags.begin(), sample.tags.end(), is_sequence) &&
                        2 * std::count_if(sample.words.begin(), sample.words.end(), [](auto word) {
                          return word.ends_with(',');
                        }) < static_cast<ptrdiff_t>(sample.words.size());
  return sample.sentences >= 2 && sample.tokens >= 2 * sample.sentences && are_tags &&
                 !has_header && 3 * sample.unlike_words < sample.tokens
             ? Match::maybe
             : Match::no;
}

MadeTable tabulate_conll(const Tabulation& input) {
  TokenLines first(input.file.text);
  const size_t width = first.next() ? std::max<size_t>(first.fields.size(), 2) : 2;
  const TokenSample sample(input.file.text);
  std::vector<std::string> names(sample.is_numbered && sample.width > 2 ? 1 : 0);
  names.emplace_back("word");
  for (size_t between = 0; names.size() + 1 < width; ++between) {
    names.push_back(between == 0 ? "pos" : fmt::format("column{}", names.size() + 1));
  }
  names.emplace_back("tag");
  return tabulate_tokens(input, names);
}

}  // namespace lohmm
