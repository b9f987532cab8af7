#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "data/reading_version.h"

namespace lohmm {

enum class Shell : uint8_t { posix, csh, powershell };

/// Whether it is one of the few dozen programs that most histories are full of.
bool is_common_command(std::string_view word);

/// A program's name and those of its arguments that are no flags, without their quotes.
struct SimpleCommand {
  std::string name;
  std::vector<std::string> operands;
  bool in_subshell = false;  ///< Within parentheses, where `cd` has no lasting effect.
};

/// Splits a command line as its shell would, but expands nothing. Redirections, comments and
/// leading assignments are passed over. No line is malformed: an open quote runs to its end.
class CommandSplitter {
 public:
  CommandSplitter(std::string_view line, Shell shell, ReadingVersion& version)
      : line_(line), shell_(shell), version_(version) {}

  /// Reads up to the next `|`, `;`, `&`, parenthesis or line break. False if no command is left.
  bool next(SimpleCommand& command);

 private:
  char peek(size_t ahead = 0) const {
    return at_ + ahead < line_.size() ? line_[at_ + ahead] : '\0';
  }
  char escape_mark() const {
    return shell_ == Shell::powershell ? '`' : '\\';
  }
  bool follows_later_rule() {
    return shell_ != Shell::csh && version_.departs();
  }
  bool skips_before_name(std::string_view word);
  void skip_blanks();
  bool skip_redirection();
  void read_separator();
  std::string read_word();
  void read_quoted(std::string& word);
  void read_substitution(std::string& word);

  std::string_view line_;
  Shell shell_;
  ReadingVersion& version_;
  size_t at_ = 0;
  size_t open_parentheses_ = 0;
};

}  // namespace lohmm
