#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <new>

#include "cli/command.h"
#include "cli/console.h"
#include "cli/parser.h"
#include "cli/schema.h"
#include "cli/table.h"

namespace lohmm::cli {
namespace {

using Words = std::vector<std::string>;
using Commands = std::vector<std::unique_ptr<Command>>;

std::string overview(const Commands& commands) {
  Table table(std::vector<Column>(2), "  ");
  for (const auto& command : commands) {
    table.add({command->name(), command->about().summary});
  }
  return fmt::format(R"(A workbench for logical hidden Markov models.

Usage: lohmm COMMAND [ARGUMENTS]
       lohmm COMMAND --help
       lohmm --version

Commands:
{}
Examples:
  lohmm init data.seq -o start.lohmm
  lohmm train start.lohmm data.seq -o trained.lohmm
  lohmm score trained.lohmm new.seq --json
)",
                     table.text());
}

/// Finds the command that `words` begin with, and removes its name from them.
Command& take_command(const Commands& commands, Words& words) {
  Words names;
  for (const auto& command : commands) {
    names.push_back(command->name());
  }
  std::string typed;
  for (auto word = words.begin(); word != words.end(); ++word) {
    typed += (typed.empty() ? "" : " ") + *word;
    if (const auto name = std::find(names.begin(), names.end(), typed); name != names.end()) {
      words.erase(words.begin(), word + 1);
      return *commands[name - names.begin()];
    }
  }
  const std::string& first = words.front();
  if (first.starts_with('-')) {
    throw UsageError(fmt::format("a command must come first, before '{}'", first));
  }
  std::string longer;
  for (const std::string& name : names) {
    longer += name.starts_with(first + " ") ? (longer.empty() ? "" : ", ") + name : "";
  }
  if (!longer.empty()) {
    throw UsageError(fmt::format("'{}' needs a second word: {}", first, longer));
  }
  const std::string hint = suggest(first, names);
  throw UsageError(fmt::format("unknown command '{}'{}{}", first, hint.empty() ? "" : "; ", hint));
}

Status run_command(Command& command, const Words& words) {
  Common common;
  if (const auto help = parse(command, common, words)) {
    print(*help);
    return Status::done;
  }
  return command.run(common);
}

/// Sets `program` to the words that help can be asked of, as soon as they are known.
Status run(Words words, std::string& program) {
  const Commands commands = all_commands();
  if (words.empty()) {
    print_aside(overview(commands));
    return Status::bad_usage;
  }
  if (words.front() == "--version") {
    print("lohmm " LOHMM_VERSION "\n");
    return Status::done;
  }
  if (words.front() == "--internal-schema") {
    print(job_schema() + "\n");
    return Status::done;
  }
  if (words.front() == "--help" || words.front() == "-h" || words.front() == "help") {
    if (words.size() == 1) {
      print(overview(commands));
      return Status::done;
    }
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  Command& command = take_command(commands, words);
  program += " " + command.name();
  return run_command(command, words);
}

Status run_and_report(const Words& words) {
  constexpr std::string_view out_of_memory =
      "error: out of memory\nhint: try fewer or shorter sequences, a smaller model or fewer "
      "--threads\n";
  std::string program = "lohmm";
  try {
    return run(words, program);
  } catch (const UsageError& error) {
    print_aside(fmt::format("error: {}\nTry '{} --help'.\n", error.what(), program));
    return Status::bad_usage;
  } catch (const InputError& error) {
    print_diagnostics(error.diagnostics());
  } catch (const std::bad_alloc&) {
    print_aside(out_of_memory);
  } catch (const std::length_error&) {
    print_aside(out_of_memory);
  } catch (const std::exception& error) {
    print_aside(fmt::format("error: {}\n", error.what()));
  }
  return Status::bad_input;
}

}  // namespace
}  // namespace lohmm::cli

int main(int argc, char** argv) {
  // A write past the file size limit must fail like any other, so that it is cleaned up.
  std::signal(SIGXFSZ, SIG_IGN);
  return static_cast<int>(lohmm::cli::run_and_report({argv + 1, argv + argc}));
}
