#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "data/import_options.h"

namespace lohmm::cli {

/// A command line that makes no sense. The exit status is 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What a user sees of an argument. A name is "MODEL" for a positional one, else "--seed" or
/// "-n,--count".
struct Label {
  std::string name;
  std::string placeholder;  ///< Stands for the value in the help: "N".
  std::string help;
};

struct Option {
  enum class Values : uint8_t { none, one, many };

  Label label;
  Values values = Values::one;
  bool required = false;
  /// Called once for each value, in order. Throws UsageError.
  std::function<void(const std::string&)> store;
  std::string group;  ///< Its heading in the help; empty for the command's own options.
};

/// Both ends are allowed.
struct CountRange {
  uint64_t lowest = 0;
  uint64_t highest = std::numeric_limits<uint64_t>::max();
};

/// `lowest` is allowed, `below` is not.
struct NumberRange {
  double lowest = 0;
  double below = std::numeric_limits<double>::infinity();
};

/// Throws a UsageError that names the option.
uint64_t parse_count(const std::string& name, const std::string& word, CountRange range);

/// The arguments of one command, each tied to the variable that receives it. A number's value
/// before parsing is its default, and the help shows it.
class Options {
 public:
  void flag(std::string name, std::string help, bool& target);
  void text(Label label, std::string& target);
  /// One of `choices`, which the help lists.
  void choice(Label label, std::string& target, const std::vector<std::string>& choices);
  /// Likewise, where the first of them applies if none is given.
  void choice(Label label, std::optional<std::string>& target,
              const std::vector<std::string>& choices);
  /// Likewise, but it may be repeated.
  void choices(Label label, std::vector<std::string>& target,
               const std::vector<std::string>& choices);
  /// A positional argument takes all remaining words; any other may be repeated.
  void texts(Label label, std::vector<std::string>& target);
  void number(Label label, double& target, NumberRange range = {});
  void number(Label label, std::optional<double>& target, NumberRange range = {});
  void positive(Label label, std::optional<double>& target);
  void count(Label label, std::optional<size_t>& target, CountRange range = {});

  template <class Unsigned>
  void count(const Label& label, Unsigned& target, CountRange range = {}) {
    add_count(with_default(label, std::to_string(target)), range,
              [&target](uint64_t value) { target = static_cast<Unsigned>(value); });
  }

  /// For a value of any other kind.
  void add(Label label, Option::Values values, std::function<void(const std::string&)> store);

  /// Puts the options that are declared next under a heading of their own in the help.
  void begin_group(std::string heading) {
    group_ = std::move(heading);
  }
  void end_group() {
    group_.clear();
  }

  /// Makes the argument that was declared last a required one.
  void require_last();

  // The required arguments that most commands share.
  void model(std::string& target);
  void data(std::vector<std::string>& target, ImportOptions& import);
  void output(std::string placeholder, std::string& target);

  const std::vector<Option>& all() const {
    return options_;
  }

 private:
  static Label with_default(Label label, const std::string& value);
  void add_count(Label label, CountRange range, std::function<void(uint64_t)> store);

  std::vector<Option> options_;
  std::string group_;
};

}  // namespace lohmm::cli
