#pragma once

#include <optional>
#include <string>
#include <vector>

#include "data/importer.h"
#include "data/readers/shell/words.h"

namespace lohmm {

/// One entry of a history.
struct CommandLine {
  std::string_view text;
  size_t line = 0;
  std::string_view directory;  ///< Empty where the history does not record it.
  std::optional<double> time;  ///< Seconds since 1970.
  double duration = 0;
};

/// Turns command lines into atoms, one each, in the form that the options ask for.
class ShellSessions {
 public:
  /// `home` is the user's home directory, if it is known.
  explicit ShellSessions(Import& import, std::string_view home = {}, Shell shell = Shell::posix);

  /// Ends any open sequence and begins one, which is kept even if it stays empty.
  void begin(size_t line);
  /// Adds to the open sequence.
  void add(const CommandLine& entry);
  /// For a history that does not mark logins. A sequence ends at a pause or, where there are no
  /// times, after `exit` or `logout`.
  void add_and_split(const CommandLine& entry);
  void finish();

 private:
  enum class Form : uint8_t { command, directory, paths };

  void end_sequence();
  bool follows_pause(const CommandLine& entry);
  bool passes_filter();
  Term atom();
  Term atom_with_paths();
  Term path(std::string_view operand);
  std::string resolved(std::string_view operand) const;
  std::string_view destination(const SimpleCommand& cd) const;
  void change_directory(const SimpleCommand& command);

  Import& import_;
  Shell shell_;
  Form form_ = Form::command;
  std::string home_;
  std::string directory_;
  std::string previous_directory_;
  SimpleCommand command_;  // the first of the latest line

  std::vector<Term> atoms_;
  std::optional<size_t> first_line_;  // of the open sequence
  size_t begun_ = 0;
  size_t still_kept_ = 0;  // commands that the filter will let through

  std::optional<double> last_start_;
  double last_end_ = 0;
};

}  // namespace lohmm
