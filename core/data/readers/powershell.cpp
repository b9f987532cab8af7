#include "data/readers/powershell.h"

#include <algorithm>
#include <array>

#include "data/file_names.h"
#include "data/readers/scan.h"
#include "data/readers/shell/sessions.h"
#include "data/words.h"

namespace lohmm {
namespace {

bool is_cmdlet(std::string_view word) {
  constexpr auto verbs =
      std::to_array<std::string_view>({"Get-", "Set-", "New-", "Remove-", "Import-", "Install-",
                                       "Invoke-", "Start-", "Stop-", "Write-", "Test-", "Copy-"});
  return std::any_of(verbs.begin(), verbs.end(), [&](std::string_view verb) {
    return word.starts_with(verb) && word.size() > verb.size() && word[verb.size()] <= 'Z';
  });
}

bool is_windows_path(std::string_view word) {
  return word.starts_with(".\\") || word.starts_with("..\\") ||
         (word.size() > 2 && is_ascii_letter(word[0]) && word.substr(1, 2) == ":\\");
}

}  // namespace

Match detect_powershell(Source head) {
  if (fold_name(file_stem(head.name)).find("hosthistory") != std::string::npos) {
    return Match::surely;
  }
  size_t count = 0;
  size_t telling = 0;
  scan::Lines lines(head.text);
  for (std::string_view line; lines.next(line); ++count) {
    const std::string_view first = scan::take_word(line);
    const std::string_view second = scan::take_word(line);
    telling += (is_cmdlet(first) && !is_cmdlet(second) && !second.empty()) ||
                       is_windows_path(first) ||
                       (is_common_command(first) && is_windows_path(second))
                   ? 1
                   : 0;
  }
  return telling >= 2 && 6 * telling >= count ? Match::surely : Match::no;
}

void read_powershell(Import& import) {
  // A short history has no marks to be known by.
  import.options.format = "powershell";
  ShellSessions sessions(import, {}, Shell::powershell);
  scan::Lines lines(import.source.text);
  for (std::string_view line; lines.next(line);) {
    CommandLine entry{line, lines.number()};
    // A line break within a command has a backtick before it.
    while (line.ends_with('`') && lines.next(line)) {
      entry.text = scan::through(entry.text, line);
    }
    if (!scan::trimmed(entry.text).empty()) {
      sessions.add_and_split(entry);
    }
  }
  sessions.finish();
}

}  // namespace lohmm
