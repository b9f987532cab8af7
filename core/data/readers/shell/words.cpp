#include "data/readers/shell/words.h"

#include <algorithm>
#include <array>

namespace lohmm {
namespace {

// The shell's grammar has only spaces and tabs. Other control characters are line noise.
bool is_blank(char letter) {
  return static_cast<unsigned char>(letter) <= ' ' && letter != '\n';
}

bool is_separator(char letter) {
  return letter == '|' || letter == ';' || letter == '&' || letter == '(' || letter == ')' ||
         letter == '\n';
}

bool is_redirection(char letter) {
  return letter == '<' || letter == '>';
}

bool is_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

bool is_name_part(char letter) {
  return is_digit(letter) || letter == '_' || (letter >= 'a' && letter <= 'z') ||
         (letter >= 'A' && letter <= 'Z');
}

/// What follows a variable's name; empty if the word begins with none.
std::string_view after_name(std::string_view word) {
  const std::string_view::iterator end = std::find_if_not(word.begin(), word.end(), is_name_part);
  return end == word.begin() || is_digit(word.front()) ? "" : word.substr(end - word.begin());
}

}  // namespace

bool is_common_command(std::string_view word) {
  static constexpr auto names = std::to_array<std::string_view>(
      {"apt",  "brew",    "cargo", "cat",   "cd",     "chmod",   "clear", "cmake", "conda",  "cp",
       "curl", "docker",  "echo",  "emacs", "exit",   "export",  "find",  "gcc",   "git",    "grep",
       "head", "kubectl", "less",  "ll",    "ls",     "make",    "man",   "mkdir", "mv",     "nano",
       "npm",  "pip",     "ps",    "pwd",   "python", "python3", "rm",    "scp",   "source", "ssh",
       "sudo", "tail",    "tar",   "touch", "vi",     "vim",     "wget"});
  return std::find(names.begin(), names.end(), word) != names.end();
}

bool CommandSplitter::next(SimpleCommand& command) {
  command.name.clear();
  command.operands.clear();
  bool flags_ended = false;
  for (skip_blanks(); at_ < line_.size(); skip_blanks()) {
    if (skip_redirection()) {
      continue;
    }
    if (peek() == '#') {
      at_ = std::min(line_.find('\n', at_), line_.size());
    } else if (is_separator(peek())) {
      if (!command.name.empty()) {
        break;
      }
      read_separator();
    } else if (std::string word = read_word(); command.name.empty()) {
      if (!skips_before_name(word)) {
        command.name = std::move(word);
        command.in_subshell = open_parentheses_ > 0;
      }
    } else if (flags_ended || word.size() < 2 || word.front() != '-') {
      command.operands.push_back(std::move(word));
    } else {
      flags_ended = word == "--";
    }
  }
  return !command.name.empty();
}

// `x=1`, `x+=1`, `x[0]=1`, `x=(a b)`, a brace, `!`, and PowerShell's `$x =`.
bool CommandSplitter::skips_before_name(std::string_view word) {
  if (shell_ == Shell::powershell) {
    skip_blanks();
    return word == "=" || (word.starts_with('$') && peek() == '=');
  }
  const std::string_view rest = after_name(word);
  const bool is_element = rest.starts_with('[') && rest.find("]=") != std::string_view::npos;
  if (!rest.starts_with('=') && !((rest.starts_with("+=") || is_element) && follows_later_rule())) {
    return (word == "{" || word == "}" || word == "!") && follows_later_rule();
  }
  if (word.ends_with('=') && peek() == '(' && follows_later_rule()) {
    at_ = std::min(line_.find(')', at_), line_.size() - 1) + 1;
  }
  return true;
}

void CommandSplitter::skip_blanks() {
  while (at_ < line_.size()) {
    if (peek() == escape_mark() && peek(1) == '\n') {
      at_ += 2;
    } else if (is_blank(peek())) {
      ++at_;
    } else {
      return;
    }
  }
}

// `> file`, `2>> file`, `2>&1`, `&> file`, `<< END`, and csh's `>& file` and `>! file`.
bool CommandSplitter::skip_redirection() {
  size_t prefix = peek() == '&' ? 1 : 0;
  while (peek() != '&' && is_digit(peek(prefix))) {
    ++prefix;
  }
  if (!is_redirection(peek(prefix)) || (prefix > 1 && !follows_later_rule())) {
    return false;
  }
  at_ += prefix;
  while (is_redirection(peek()) || peek() == '&' || peek() == '|' || peek() == '!') {
    ++at_;
  }
  skip_blanks();
  read_word();
  return true;
}

void CommandSplitter::read_separator() {
  if (peek() == '(') {
    ++open_parentheses_;
  } else if (peek() == ')' && open_parentheses_ > 0) {
    --open_parentheses_;
  }
  ++at_;
}

std::string CommandSplitter::read_word() {
  std::string word;
  while (at_ < line_.size()) {
    const char letter = peek();
    if (is_blank(letter) || is_separator(letter) || is_redirection(letter)) {
      break;
    }
    if (letter == '\'' || letter == '"') {
      read_quoted(word);
    } else if ((letter == '`' && shell_ != Shell::powershell) ||
               (letter == '$' && peek(1) == '(')) {
      read_substitution(word);
    } else if (letter == escape_mark() && at_ + 1 < line_.size()) {
      if (peek(1) != '\n') {
        word += peek(1);
      }
      at_ += 2;
    } else {
      word += letter;
      ++at_;
    }
  }
  return word;
}

void CommandSplitter::read_quoted(std::string& word) {
  const char quote = line_[at_++];
  while (at_ < line_.size()) {
    const char letter = line_[at_++];
    if (letter == quote) {
      return;
    }
    const bool escapes = quote == '"' && letter == escape_mark() &&
                         std::string_view("$`\"\\\n").find(peek()) != std::string_view::npos;
    if (!escapes) {
      word += letter;
    } else if (const char escaped = line_[at_++]; escaped != '\n') {
      word += escaped;
    }
  }
}

// `...` and $(...) stay as they were typed.
void CommandSplitter::read_substitution(std::string& word) {
  const size_t begin = at_++;
  if (line_[begin] == '`') {
    at_ = std::min(line_.find('`', at_), line_.size() - 1) + 1;
  } else {
    size_t depth = 0;
    do {
      depth += peek() == '(' ? 1 : 0;
      depth -= peek() == ')' ? 1 : 0;
      ++at_;
    } while (depth > 0 && at_ < line_.size());
  }
  word += line_.substr(begin, at_ - begin);
}

}  // namespace lohmm
