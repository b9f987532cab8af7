#include "data/readers/shell/open_command.h"

#include <algorithm>
#include <array>
#include <string>

namespace lohmm {
namespace {

/// The text with each quoted or escaped part as one letter, and without comments. It ends in a
/// backslash if a quote is open.
std::string without_quotes(std::string_view text) {
  std::string bare;
  for (size_t at = 0; at < text.size(); ++at) {
    const char mark = text[at];
    if (mark == '#' && (at == 0 || text[at - 1] == ' ' || text[at - 1] == '\n')) {
      at = std::min(text.find('\n', at), text.size()) - 1;
    } else if (mark == '\\' || mark == '\'' || mark == '"' || mark == '`') {
      for (++at; mark != '\\' && at < text.size() && text[at] != mark; ++at) {
        at += text[at] == '\\' && mark != '\'' ? 1 : 0;
      }
      bare += at < text.size() ? 'q' : '\\';
    } else {
      bare += mark;
    }
  }
  return bare;
}

/// How many compound commands have begun and not ended.
int open_blocks(std::string_view bare) {
  constexpr auto openers =
      std::to_array<std::string_view>({"if", "for", "while", "until", "case", "select", "{"});
  constexpr auto closers = std::to_array<std::string_view>({"fi", "done", "esac", "}"});
  constexpr auto leaders =
      std::to_array<std::string_view>({"do", "then", "else", "time", "!", "{"});
  int depth = 0;
  bool is_first = true;  // of a command
  while (!bare.empty()) {
    const std::string_view word = bare.substr(0, bare.find_first_of(" \t\n;&|()"));
    const auto is_among = [&](const auto& words) {
      return (is_first || word == "{") && std::count(words.begin(), words.end(), word) > 0;
    };
    depth += (is_among(openers) ? 1 : 0) - (is_among(closers) ? 1 : 0);
    is_first = word.empty() ? is_first || (bare[0] != ' ' && bare[0] != '\t') : is_among(leaders);
    bare.remove_prefix(std::max<size_t>(word.size(), 1));
  }
  return depth;
}

/// The word after `<<` on the first line; empty if there is none.
std::string_view here_document_end(std::string_view text) {
  text = text.substr(0, text.find('\n'));
  const size_t arrows = text.find("<<");
  if (arrows == std::string_view::npos || text.substr(arrows).starts_with("<<<")) {
    return {};
  }
  text.remove_prefix(std::min(text.find_first_not_of("<- '\"\\", arrows), text.size()));
  return text.substr(0, text.find_first_of(" '\"<>|;)"));
}

}  // namespace

bool is_open_command(std::string_view text) {
  if (const std::string_view end = here_document_end(text); !end.empty()) {
    return !text.ends_with("\n" + std::string(end));
  }
  const std::string bare = without_quotes(text);
  return bare.ends_with('\\') || bare.ends_with('|') || bare.ends_with("&&") ||
         bare.ends_with("()") || open_blocks(bare) > 0 ||
         std::count(bare.begin(), bare.end(), '(') > std::count(bare.begin(), bare.end(), ')');
}

}  // namespace lohmm
