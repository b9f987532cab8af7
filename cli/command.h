#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "logic/diagnostic.h"
#include "logic/fields.h"
#include "logic/limits.h"

namespace lohmm::cli {

enum class Status : uint8_t { done = 0, bad_input = 1, bad_usage = 2 };

/// A command line that makes no sense. The exit status is 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// For a fault that the core finds in the value of a flag.
UsageError usage_error_of(const InputError& error);

/// The options that every command accepts.
struct Common {
  bool json = false;
  uint64_t seed = 1;
  size_t threads = 0;
  Limits limits;
  LOHMM_FIELDS(json, seed, threads, limits)
  void list_options(OptionList& options);

  std::set<std::string> given;  ///< The ids of all options that were typed.
};

struct About {
  std::string summary;
  std::vector<std::string> examples;  ///< Whole command lines.
};

/// One thing that the program does. cli/job_command.h has most of what each needs.
class Command {
 public:
  virtual ~Command() = default;

  /// As typed; it may have several words.
  virtual std::string name() const = 0;
  virtual About about() const = 0;
  virtual void declare(OptionList& options) = 0;
  /// Throws UsageError or InputError.
  virtual Status run(const Common& common) = 0;
};

/// The command of a public job. Its file in commands/ defines this, or the program does not link.
template <class Job>
std::unique_ptr<Command> make_command();

/// In the order of the help.
std::vector<std::unique_ptr<Command>> all_commands();

}  // namespace lohmm::cli
