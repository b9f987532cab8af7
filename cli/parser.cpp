// The only file that includes CLI11, which is slow to compile.

#include "cli/parser.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <utility>

#include "cli/flag_values.h"
#include "logic/diagnostic.h"
#include "logic/options.h"

namespace lohmm::cli {
namespace {

constexpr size_t help_column = 29;
constexpr size_t help_width = 79 - help_column;

/// CLI11 lets `--flag=` swallow the next word, and takes "[a,b]" for a list. So such a value gets
/// a mark at its end, which no word of a command line can hold.
constexpr char value_mark = '\0';

std::string marked(const std::string& word) {
  const bool is_empty_value = word.starts_with("--") && word.find('=') == word.size() - 1;
  return is_empty_value || word.ends_with(']') ? word + value_mark : word;
}

std::string unmarked(std::string word) {
  std::erase(word, value_mark);
  return word;
}

using Flags = std::vector<const BoundOption*>;

/// The arguments first, and then the flags in the order of the help. That lists groups in order of
/// first sight, and a command's own options belong on top.
Flags flags_of(const OptionList& options) {
  using Kind = BoundOption::Kind;
  Flags flags;
  for (const BoundOption& option : options.all()) {
    if (option.has_own_flag() && option.kind != Kind::seed && option.kind != Kind::threads) {
      flags.push_back(&option);
    }
  }
  std::stable_sort(flags.begin(), flags.end(), [](const auto* left, const auto* right) {
    return std::pair(!left->is_positional(), !left->group.empty()) <
           std::pair(!right->is_positional(), !right->group.empty());
  });
  return flags;
}

/// "lohmm init DATA... -o OUT.lohmm [OPTIONS]"
std::string synopsis(const std::string& command, const Flags& flags) {
  std::string line = "lohmm " + command;
  for (const BoundOption* option : flags) {
    if (option->is_positional()) {
      const std::string word = option->flag + (option->is_repeated() ? "..." : "");
      line += option->required ? " " + word : " [" + word + "]";
    } else if (option->required) {
      line += " " + option->flag.substr(0, option->flag.find(',')) + " " + option->placeholder;
    }
  }
  return line + " [OPTIONS]";
}

/// CLI11's help with our synopsis, and with nothing but its placeholder after an option's name.
class HelpFormatter : public CLI::Formatter {
 public:
  explicit HelpFormatter(std::string synopsis) : synopsis_(std::move(synopsis)) {
    column_width(help_column);
    label("Positionals", "Arguments");
  }

  std::string make_usage(const CLI::App* /*app*/, std::string /*name*/) const override {
    return "\nUsage: " + synopsis_ + "\n";
  }

  std::string make_option_opts(const CLI::Option* option) const override {
    return " " + option->get_type_name();
  }

 private:
  std::string synopsis_;
};

std::string examples(const About& about) {
  std::string text = "Examples:";
  for (const std::string& example : about.examples) {
    text += "\n  " + example;
  }
  return text;
}

/// Sets each bool that has a word of `flag`, to whether this is its word. Returns whether any is.
bool take_as_switch(const OptionList& options, const std::string& flag, const std::string& word) {
  bool is_taken = false;
  for (const BoundOption& option : options.all()) {
    if (option.flag == flag && *option.word != 0) {
      *option.as<bool>() = word == option.word;
      is_taken = is_taken || word == option.word;
    }
  }
  return is_taken;
}

void add_option(CLI::App& app, const BoundOption& option, const OptionList& all, Common& common) {
  const auto take = [&](const std::string& word) {
    const bool is_first = common.given.insert(option.id()).second;
    if (!take_as_switch(all, option.flag, word)) {
      store(option, word, is_first);
    }
  };
  const std::string help = help_of(option, help_width);
  CLI::Option* added = nullptr;
  if (option.as<bool>() != nullptr) {
    added = app.add_flag_callback(
        option.flag, [take] { take(""); }, help);
  } else {
    const CLI::callback_t take_all = [take](const CLI::results_t& words) {
      for (const std::string& word : words) {
        take(unmarked(word));
      }
      return true;
    };
    added = app.add_option(option.flag, take_all, help);
    added->type_name(placeholder_of(option))->required(option.required);
    if (!option.is_repeated()) {
      added->take_last();
    } else if (option.is_positional()) {
      added->expected(-1)->allow_extra_args()->take_all();
    } else {
      added->take_all();
    }
  }
  if (!option.group.empty()) {
    added->group(option.group);
  }
}

/// Throws for the first word that no option took.
void reject_strays(const CLI::App& app) {
  for (const std::string& stray : app.remaining()) {
    const std::string word = unmarked(stray);
    if (word == "--") {
      continue;
    }
    if (!word.starts_with('-') || word == "-") {
      throw UsageError("unexpected argument '" + word + "'");
    }
    std::vector<std::string> known;
    for (const CLI::Option* option : app.get_options()) {
      for (const std::string& name : option->get_lnames()) {
        known.push_back("--" + name);
      }
    }
    const std::string name = word.substr(0, word.find('='));
    const std::string hint = name.size() > 2 ? suggest(name, known) : "";
    throw UsageError("unknown option '" + name + "'" + (hint.empty() ? "" : "; " + hint));
  }
}

}  // namespace

std::optional<std::string> parse(Command& command, Common& common,
                                 const std::vector<std::string>& words) {
  OptionList options;
  command.declare(options);
  options.include(common);
  const Flags flags = flags_of(options);
  const About about = command.about();
  CLI::App app(about.summary + ".");
  app.formatter(std::make_shared<HelpFormatter>(synopsis(command.name(), flags)));
  app.footer(examples(about));
  app.set_help_flag();
  for (const BoundOption* option : flags) {
    add_option(app, *option, options, common);
  }
  app.set_help_flag("-h,--help", "Show this help");
  std::vector<std::string> last_first(words.size());
  std::transform(words.rbegin(), words.rend(), last_first.begin(), marked);
  try {
    app.parse(last_first);
  } catch (const CLI::CallForHelp&) {
    return app.help();
  } catch (const CLI::ParseError& error) {
    // A mistyped option is the likelier cause of whatever else is missing.
    reject_strays(app);
    throw UsageError(error.what());
  }
  return std::nullopt;
}

}  // namespace lohmm::cli
