#include "data/readers/cells/line_of_atoms.h"

#include <algorithm>

#include "data/numbers.h"
#include "data/words.h"
#include "logic/characters.h"
#include "logic/option_names.h"
#include "logic/reader.h"
#include "logic/traverse.h"
#include "logic/writer.h"

namespace lohmm {
namespace {

bool is_quote(char letter) {
  return letter == '\'' || letter == '"';
}

/// The length of the separator at `at`, or 0.
size_t separator_at(std::string_view line, size_t at) {
  if (line[at] == ' ' || line[at] == ',' || line[at] == ';' || line[at] == '\t') {
    return 1;
  }
  if (static_cast<unsigned char>(line[at]) < 0x80) {
    return 0;
  }
  const Character character = character_at(line, at);
  return character.type == CharacterClass::space ? character.bytes : 0;
}

/// Just past the quote that closes the one at `at`, or npos.
size_t end_of_quoted(std::string_view line, size_t at) {
  const char quote = line[at];
  for (++at; at < line.size(); ++at) {
    if (line[at] == '\\' || (line[at] == quote && line.substr(at + 1).starts_with(quote))) {
      ++at;
    } else if (line[at] == quote) {
      return at + 1;
    }
  }
  return std::string_view::npos;
}

/// Just past the parenthesis that closes the one at `at`, or else the line's end.
size_t end_of_arguments(std::string_view line, size_t at) {
  for (size_t open = 0; at < line.size();) {
    if (is_quote(line[at])) {
      at = end_of_quoted(line, at);
      continue;
    }
    open += line[at] == '(' ? 1 : 0;
    if (line[at++] == ')' && --open == 0) {
      return at;
    }
  }
  return line.size();
}

/// Quotes each argument that is no number, as the papers leave out: emacs(a.tex), mv(new*, /tmp).
std::string with_quoted_arguments(std::string_view text) {
  constexpr std::string_view marks = "()[],|";
  std::string quoted;
  for (size_t at = 0; at < text.size();) {
    const size_t start = std::min(text.find_first_not_of(' ', at), text.size() - 1);
    const bool is_quoted = is_quote(text[start]);
    const size_t after_quote = is_quoted ? end_of_quoted(text, start) : start;
    const size_t end = std::min(text.find_first_of(marks, after_quote), text.size());
    const std::string_view word = trim_blanks(text.substr(at, end - at));
    const bool stays = is_quoted || word.empty() || word == "_" || parse_number(word, '.');
    quoted += stays ? std::string(word) : write_name(word);
    quoted += text.substr(end, 1);
    at = end + 1;
  }
  return quoted;
}

/// Without the full stop and the list brackets that may enclose a printed sequence.
std::string_view without_frame(std::string_view line) {
  line = trim_blanks(line);
  if (line.size() > 1 && line.back() == '.' &&
      std::string_view(". /").find(line[line.size() - 2]) == std::string_view::npos) {
    line.remove_suffix(1);
  }
  // In "[a] b [c]" the first bracket closes early, and they belong to tokens.
  const size_t next_bracket = line.find_first_of("[]", 1);
  if (line.starts_with('[') && line.ends_with(']') &&
      (next_bracket == line.size() - 1 || line[next_bracket] == '[')) {
    line = line.substr(1, line.size() - 2);
  }
  return line;
}

}  // namespace

Atoms LineOfAtoms::read(std::string_view line, size_t offset) {
  const std::string_view inner = without_frame(line);
  offset += inner.data() - line.data();
  line = inner;
  atoms_.clear();
  for (size_t at = 0; at < line.size() && !remarks_.overflows();) {
    if (const size_t length = separator_at(line, at)) {
      at += length;
      continue;
    }
    const size_t begin = at;
    bool is_prolog = is_quote(line[at]);
    at = is_prolog ? std::min(end_of_quoted(line, at), line.size()) : at;
    while (at < line.size() && separator_at(line, at) == 0) {
      const bool opens = line[at] == '(' && at > begin;
      is_prolog |= opens;
      at = opens ? end_of_arguments(line, at) : at + 1;
    }
    const std::string_view token = line.substr(begin, at - begin);
    atoms_.push_back(is_prolog ? prolog_term(token, {offset + begin, offset + at})
                               : plain_term(terms_, token));
    check_data_size(atoms_.size() * sizeof(Term) + terms_.bytes(), limits_);
  }
  return atoms_;
}

Term plain_term(Terms& terms, std::string_view word) {
  if (const auto integer = parse_plain_integer(word)) {
    return terms.integer(*integer);
  }
  // Only where nothing is lost: 1.10 may be a section or a version.
  if (const auto number = parse_number(word, '.'); number && write_real(*number) == word) {
    return terms.real(*number);
  }
  return word == "_" ? terms.variable(0) : terms.atom(word);
}

Term LineOfAtoms::prolog_term(std::string_view token, Span span) {
  key_ = token;
  if (const auto found = parsed_.find(key_); found != parsed_.end()) {
    return found->second;
  }
  // Any word may name a predicate here, and a word with a capital is a name, not a variable.
  const size_t name_length = is_quote(token[0]) ? 0 : token.find('(');
  const std::string text = (name_length > 0 ? write_name(token.substr(0, name_length)) : "") +
                           std::string(token.substr(name_length));
  Terms& terms = terms_;
  Remarks remarks({"", text});
  Clause clause;
  const std::string lenient = with_quoted_arguments(text);
  Remarks lenient_remarks({"", lenient});
  const ReadOptions options{.max_depth = limits_.nesting};
  if (!Reader(terms, remarks, options).only_term(clause) &&
      !Reader(terms, lenient_remarks, options).only_term(clause)) {
    const Diagnostic fault = remarks.diagnostics().front();
    remarks_.error(span, "this is no atom: " + fault.message,
                   fault.hint.empty()
                       ? "put it in quotes, or name the file's " + option_name("format")
                       : fault.hint);
    return known::nil;
  }
  uint32_t missing = 0;
  const Term term = map_variables(terms, clause.term(terms, clause.root()), [&](Term variable) {
    const std::string& name = clause.variable_names()[terms.variable_index(variable)];
    return name == "_" ? terms.variable(missing++) : terms.atom(name);
  });
  if (parsed_.size() < 100'000) {
    parsed_.emplace(key_, term);
  }
  return term;
}

}  // namespace lohmm
