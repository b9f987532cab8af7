#include "data/readers/shell/sessions.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "data/file_names.h"
#include "data/readers/scan.h"
#include "data/readers/shell/paths.h"
#include "logic/option_names.h"

namespace lohmm {
namespace {

constexpr double default_pause = 30 * 60;
constexpr size_t default_keep_next = 10;
/// Linux's PATH_MAX. Without a bound, a run of `cd a` would take quadratic time.
constexpr size_t longest_directory = 4096;
constexpr std::string_view none = "none";

}  // namespace

ShellSessions::ShellSessions(Import& import, std::string_view home, Shell shell)
    : import_(import),
      shell_(shell),
      home_(home.empty() || home.size() > longest_directory ? "~" : home) {
  ImportOptions& options = import.options;
  options.shell_form = options.shell_form.value_or("command");
  if (options.shell_form == "directory") {
    form_ = Form::directory;
  } else if (options.shell_form == "paths") {
    form_ = Form::paths;
  }
  if (options.keep_after) {
    options.keep_next = options.keep_next.value_or(default_keep_next);
  }
}

void ShellSessions::begin(size_t line) {
  end_sequence();
  first_line_ = line;
  ++begun_;
  still_kept_ = 0;
  directory_ = home_;
  previous_directory_ = home_;
}

void ShellSessions::add(const CommandLine& entry) {
  if (!entry.directory.empty() && entry.directory != directory_ &&
      entry.directory.size() <= longest_directory) {
    directory_ = entry.directory;
  }
  CommandSplitter splitter(entry.text, shell_, import_.version);
  splitter.next(command_);
  if (passes_filter()) {
    atoms_.push_back(atom());
    import_.sink.trace(entry.line, Atoms(atoms_).last(1));
  }
  if (form_ != Form::command) {
    change_directory(command_);
    for (SimpleCommand later; splitter.next(later);) {
      change_directory(later);
    }
  }
}

void ShellSessions::add_and_split(const CommandLine& entry) {
  if (follows_pause(entry) || !first_line_) {
    begin(entry.line);
  }
  add(entry);
  if (!entry.time && (command_.name == "exit" || command_.name == "logout")) {
    end_sequence();
  }
}

void ShellSessions::finish() {
  end_sequence();
  if (import_.given.pause && !last_start_) {
    import_.remarks.warning(
        {}, "this history has no time for each command, so " + option_name("pause") + " is unused");
  }
}

void ShellSessions::end_sequence() {
  if (first_line_ && (!atoms_.empty() || !import_.options.keep_after)) {
    const std::string id = fmt::format("{}:{}", file_stem(import_.source.name), begun_);
    import_.sink.add(atoms_, id, {}, *first_line_);
  }
  atoms_.clear();
  first_line_.reset();
}

// Shells append their histories as they exit, so time may also jump back.
bool ShellSessions::follows_pause(const CommandLine& entry) {
  if (!entry.time) {
    return false;
  }
  const double pause = import_.options.pause.value_or(default_pause);
  import_.options.pause = pause;
  const bool paused = pause > 0 && last_start_ &&
                      (*entry.time - last_end_ >= pause || *last_start_ - *entry.time >= pause);
  last_start_ = entry.time;
  last_end_ = *entry.time + entry.duration;
  return paused;
}

bool ShellSessions::passes_filter() {
  const ImportOptions& options = import_.options;
  if (!options.keep_after) {
    return true;
  }
  if (command_.name == *options.keep_after) {
    still_kept_ = *options.keep_next;
    return true;
  }
  if (still_kept_ == 0) {
    return false;
  }
  --still_kept_;
  return true;
}

Term ShellSessions::atom() {
  if (form_ == Form::paths) {
    return atom_with_paths();
  }
  Terms& terms = import_.terms;
  const Term name = terms.atom(command_.name.empty() ? none : command_.name);
  if (form_ == Form::directory) {
    return terms.compound("cmd", {name, path(".")});
  }
  return terms.compound(
      "cmd", {name, terms.atom(command_.operands.empty() ? none : command_.operands[0])});
}

Term ShellSessions::atom_with_paths() {
  Terms& terms = import_.terms;
  const std::string& name = command_.name;
  const std::vector<std::string>& operands = command_.operands;
  if (name == "cd") {
    return terms.compound(name, {path(destination(command_))});
  }
  if (name == "ls" || (name == "mkdir" && !operands.empty())) {
    return terms.compound(name, {path(operands.empty() ? "." : operands.front())});
  }
  if ((name == "cp" || name == "mv") && operands.size() >= 2) {
    return terms.compound(name, {path(operands.front()), path(operands.back())});
  }
  return terms.atom("com");
}

Term ShellSessions::path(std::string_view operand) {
  // A path can be far longer than its line, so the file's size does not bound the memory.
  if (import_.terms.bytes() > megabytes_to_bytes(import_.limits.memory_megabytes)) {
    throw InputError(fmt::format("the paths in '{}' need more than {} MB", import_.source.name,
                                 import_.limits.memory_megabytes),
                     "use " + option_setting("shell-form", "command") +
                         ", or raise the limit with " + option_name("max-memory"));
  }
  return import_.terms.atom(resolved(operand));
}

/// A path of Windows is written as /C:/Work.
std::string ShellSessions::resolved(std::string_view operand) const {
  std::string path(operand);
  if (shell_ == Shell::powershell) {
    std::replace(path.begin(), path.end(), '\\', '/');
    path.insert(0, path.size() > 1 && path[1] == ':' ? "/" : "");
  }
  return absolute_path(path, directory_, home_);
}

std::string_view ShellSessions::destination(const SimpleCommand& cd) const {
  if (cd.operands.empty()) {
    return home_;
  }
  return cd.operands.front() == "-" ? previous_directory_ : cd.operands.front();
}

void ShellSessions::change_directory(const SimpleCommand& command) {
  if (command.name != "cd" || command.in_subshell) {
    return;
  }
  std::string next = resolved(destination(command));
  if (next.size() <= longest_directory) {
    previous_directory_ = std::exchange(directory_, std::move(next));
  }
}

}  // namespace lohmm
