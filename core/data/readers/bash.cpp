#include "data/readers/bash.h"

#include <fmt/core.h>

#include <set>

#include "data/file_names.h"
#include "data/readers/scan.h"
#include "data/readers/shell/open_command.h"
#include "data/readers/shell/sessions.h"

namespace lohmm {
namespace {

/// The time in a line such as `#1700000000`. A shorter number is a comment.
std::optional<double> timestamp(std::string_view line) {
  constexpr size_t least_digits = 9;
  if (!line.starts_with('#') || line.size() <= least_digits) {
    return std::nullopt;
  }
  const std::optional<int64_t> seconds = scan::integer(line.substr(1));
  return seconds ? std::optional(static_cast<double>(*seconds)) : std::nullopt;
}

/// Lines of bare tokens may be commands too (`ls cd ls`), but then so are their second words.
bool reads_like_commands(std::string_view text) {
  size_t count = 0;
  size_t commands = 0;
  size_t with_operand = 0;
  size_t with_second_command = 0;
  std::set<std::string_view> distinct;
  scan::Lines lines(text);
  for (std::string_view line; lines.next(line);) {
    const std::string_view first = scan::take_word(line);
    const std::string_view second = scan::take_word(line);
    count += first.empty() ? 0 : 1;
    if (is_common_command(first)) {
      ++commands;
      distinct.insert(first);
      if (!second.empty() && first != "sudo") {
        ++(is_common_command(second) ? with_second_command : with_operand);
      }
    }
  }
  return 2 * commands >= count && distinct.size() >= 3 && with_operand > 2 * with_second_command;
}

}  // namespace

Match detect_bash(Source head) {
  scan::Lines lines(head.text);
  for (std::string_view line; lines.next(line);) {
    if (timestamp(scan::trimmed(line))) {
      return Match::surely;
    }
  }
  const std::string_view stem = file_stem(head.name);
  const bool is_named_so = stem.find("bash_history") != std::string_view::npos ||
                           stem == ".sh_history" || stem == ".history";
  return is_named_so || reads_like_commands(head.text) ? Match::surely : Match::no;
}

void read_bash(Import& import) {
  // A short history has no marks to be known by.
  import.options.format = "bash";
  ShellSessions sessions(import);
  CommandLine entry;
  bool is_timed = false;
  size_t joined = 0;
  std::string_view first_joined;
  const auto flush = [&] {
    if (!entry.text.empty()) {
      sessions.add_and_split(entry);
      entry = {};
    }
  };
  // A shell with no HISTTIMEFORMAT appends its commands with no times.
  const auto goes_on = [&](const CommandLine& command, size_t line) {
    constexpr size_t most_lines = 200;
    return (line - command.line < most_lines && is_open_command(command.text)) ||
           !import.version.departs();
  };
  scan::Lines lines(import.source.text);
  for (std::string_view line; lines.next(line);) {
    line = scan::trimmed(line);
    if (line.empty()) {
      continue;
    }
    if (const std::optional<double> time = timestamp(line)) {
      flush();
      entry.time = time;
      is_timed = true;
    } else if (is_timed && !entry.text.empty() && goes_on(entry, lines.number())) {
      entry.text = scan::through(entry.text, line);
      if (joined++ == 0) {
        first_joined = line;
      }
    } else {
      flush();
      entry.text = line;
      entry.line = lines.number();
    }
  }
  flush();
  sessions.finish();
  if (joined > 0) {
    import.remarks.note(
        scan::span_of(import.source, first_joined),
        fmt::format("lines like this continue the command above ({} in all)", joined));
  }
}

}  // namespace lohmm
