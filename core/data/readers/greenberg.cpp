#include "data/readers/greenberg.h"

#include <map>

#include "data/readers/scan.h"
#include "data/readers/shell/sessions.h"

namespace lohmm {
namespace {

/// S and E: a login's start and end. C: a command line, followed by D: its directory, A: its
/// alias, H: whether it came from the history, and X: its error.
constexpr std::string_view codes = "SECDAHX";

/// The letter that begins a line of a trace, or NUL.
char code_of(std::string_view line) {
  const bool is_coded = !line.empty() && (line.size() == 1 || line[1] == ' ' || line[1] == '\t');
  return is_coded && codes.find(line[0]) != std::string_view::npos ? line[0] : '\0';
}

std::string_view content_of(std::string_view line) {
  return scan::trimmed(line.substr(1));
}

/// Where most logins begin.
std::string_view home_directory(std::string_view text) {
  std::map<std::string_view, size_t> counts;
  std::string_view home;
  size_t most = 0;
  bool login_began = false;
  scan::Lines lines(text);
  for (std::string_view line; lines.next(line);) {
    const char code = code_of(line);
    if (code == 'D' && login_began && content_of(line).starts_with('/') &&
        ++counts[content_of(line)] > most) {
      home = content_of(line);
      ++most;
    }
    login_began = code == 'S' || (login_began && code != 'D');
  }
  return home;
}

}  // namespace

Match detect_greenberg(Source head) {
  std::string seen;
  std::string_view start;
  scan::Lines lines(head.text);
  for (std::string_view line; seen.size() < 2 && lines.next(line);) {
    if (!scan::trimmed(line).empty()) {
      start = seen.empty() ? line : start;
      seen += code_of(line);
    }
  }
  const bool has_clock_time = start.find(':') != std::string_view::npos;
  return seen == "SE" && has_clock_time ? Match::surely : Match::no;
}

void read_greenberg(Import& import) {
  ShellSessions sessions(import, home_directory(import.source.text), Shell::csh);
  std::optional<CommandLine> pending;  // waits for its directory
  bool logged_in = false;
  char latest = '\0';
  const auto flush = [&] {
    if (pending) {
      sessions.add(*pending);
    }
    pending.reset();
  };
  scan::Lines lines(import.source.text);
  for (std::string_view line; lines.next(line) && !import.remarks.overflows();) {
    const char code = code_of(line);
    latest = code == '\0' ? latest : code;
    // Line noise puts carriage returns, which look like line ends, into what the user typed.
    const bool is_noise = code == '\0' && (latest == 'C' || latest == 'A');
    if (is_noise && latest == 'C' && pending) {
      pending->text = scan::through(pending->text, line);
    } else if (code == 'S') {
      flush();
      sessions.begin(lines.number());
      logged_in = true;
    } else if (code == 'C' && logged_in) {
      flush();
      pending = CommandLine{content_of(line), lines.number()};
    } else if (code == 'C') {
      import.remarks.error(scan::span_of(import.source, line), "this command is in no login",
                           "a login begins with a line such as 'S Mon Jan 5 09:00:00 1987'");
    } else if (code == 'D' && pending && content_of(line).starts_with('/')) {
      pending->directory = content_of(line);
    } else if (code == '\0' && !is_noise && !scan::trimmed(line).empty()) {
      import.remarks.error(scan::span_of(import.source, line),
                           "expected S, E, C, D, A, H or X and a space at the start of the line");
    }
  }
  flush();
  sessions.finish();
}

}  // namespace lohmm
