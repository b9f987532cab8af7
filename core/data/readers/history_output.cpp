#include "data/readers/history_output.h"

#include "data/readers/scan.h"
#include "data/readers/shell/sessions.h"
#include "data/readers/table/timestamps.h"
#include "data/words.h"

namespace lohmm {
namespace {

/// Removes the entry's number from `line`. A star after it marks an edited entry.
std::optional<int64_t> take_entry_number(std::string_view& line) {
  std::string_view rest = line;
  std::string_view word = scan::take_word(rest);
  word.remove_suffix(word.ends_with('*') ? 1 : 0);
  const std::optional<int64_t> number = scan::integer(word);
  line = number ? scan::trimmed(rest) : line;
  return number;
}

/// Removes a date, a time of day or both. It gives seconds only for both, with a sure order.
std::optional<double> take_entry_time(std::string_view& line) {
  std::string_view rest = line;
  const std::string_view first = scan::take_word(rest);
  if (first.find_first_of(":-/.") == std::string_view::npos || !is_ascii_digit(first[0])) {
    return std::nullopt;
  }
  for (const std::string_view words : {scan::through(first, scan::take_word(rest)), first}) {
    if (const std::optional<table::Timestamp> time = table::parse_timestamp(words)) {
      line = scan::trimmed(line.substr(words.size()));
      const bool is_sure = time->has_date && time->has_time && (time->order || time->is_dotted);
      return is_sure ? table::seconds_of(*time, table::DateOrder::dmy) : std::nullopt;
    }
  }
  return std::nullopt;
}

}  // namespace

Match detect_history_output(Source head) {
  size_t count = 0;
  size_t rising = 0;
  size_t commands = 0;
  size_t with_second_command = 0;
  std::optional<int64_t> latest;
  scan::Lines lines(head.text);
  for (std::string_view line; lines.next(line);) {
    count += scan::trimmed(line).empty() ? 0 : 1;
    const bool is_padded = line.starts_with(' ') || line.find("  ") < 8;
    if (const std::optional<int64_t> number = take_entry_number(line)) {
      rising += number > latest ? 1 : 0;
      latest = number;
      take_entry_time(line);
      if (is_common_command(scan::take_word(line))) {
        ++commands;
        with_second_command += is_common_command(scan::take_word(line)) && !is_padded ? 1 : 0;
      }
    }
  }
  return rising >= 2 && 4 * rising >= 3 * count && 4 * commands >= rising &&
                 2 * with_second_command < commands
             ? Match::surely
             : Match::no;
}

void read_history_output(Import& import) {
  ShellSessions sessions(import);
  CommandLine entry;
  const auto flush = [&] {
    if (!entry.text.empty()) {
      sessions.add_and_split(entry);
    }
  };
  scan::Lines lines(import.source.text);
  for (std::string_view line; lines.next(line);) {
    if (take_entry_number(line)) {
      flush();
      const std::optional<double> time = take_entry_time(line);
      entry = {.text = line, .line = lines.number(), .time = time};
    } else if (!entry.text.empty()) {
      entry.text = scan::through(entry.text, line);
    }
  }
  flush();
  sessions.finish();
}

}  // namespace lohmm
