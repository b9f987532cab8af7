#include "data/readers/fish.h"

#include "data/readers/scan.h"
#include "data/readers/shell/sessions.h"

namespace lohmm {
namespace {

constexpr std::string_view fish_command = "- cmd:";

/// The file has `\n` for a line break, and `\\` for a backslash.
std::string as_typed(std::string_view saved) {
  std::string text;
  for (size_t at = 0; at < saved.size(); ++at) {
    const std::string_view pair = saved.substr(at, 2);
    text += pair == "\\n" ? '\n' : saved[at];
    at += pair == "\\n" || pair == "\\\\" ? 1 : 0;
  }
  return text;
}

}  // namespace

Match detect_fish(Source head) {
  const bool has_times = head.text.find("\n  when: ") != std::string_view::npos;
  return head.text.starts_with(fish_command) ||
                 (has_times && head.text.find("\n- cmd:") != std::string_view::npos)
             ? Match::surely
             : Match::no;
}

void read_fish(Import& import) {
  ShellSessions sessions(import);
  std::string text;
  CommandLine entry;
  const auto flush = [&] {
    if (!text.empty()) {
      entry.text = text;
      sessions.add_and_split(entry);
    }
  };
  scan::Lines lines(import.source.text);
  for (std::string_view line; lines.next(line) && !import.remarks.overflows();) {
    if (line.starts_with(fish_command)) {
      flush();
      text = as_typed(scan::trimmed(line.substr(fish_command.size())));
      entry = {.line = lines.number()};
    } else if (!line.starts_with(' ') && !line.empty()) {
      import.remarks.warning(scan::span_of(import.source, line),
                             "this is no part of an entry '- cmd: ...', and is left out");
    } else if (scan::take_word(line) == "when:") {
      if (const std::optional<int64_t> seconds = scan::integer(scan::trimmed(line))) {
        entry.time = static_cast<double>(*seconds);
      }
    }
  }
  flush();
  sessions.finish();
}

}  // namespace lohmm
