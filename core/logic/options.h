#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "logic/fields.h"

// What is known of a request's fields. A request says it once, in `list_options`:
//
//     void TrainRequest::list_options(OptionList& options) {
//       options.model(model);
//       options.add(restarts, {.label = "Restarts", .help = "Further runs", .on_page = {0, 1000}});
//       options.include(import);
//     }
//
// The flags and their help, the checks, the page's fields, the line to copy and the TypeScript
// types all follow from that. A field's default is its initial value.

namespace lohmm {

/// The words and the range of one option. Give only what applies.
struct Option {
  struct Choice {
    std::string value;
    std::string label = {};  ///< On the page; empty for the value itself.
    std::string help = {};
  };

  /// The numbers that the page lets a user type. Both ends are allowed.
  struct PageRange {
    double least = 0;
    double most = 1e9;
  };

  /// Its spellings, as "-n,--count"; "MODEL" for an argument that has no flag. Left out, it is
  /// `--a-b` for the field `a_b`. The line to copy uses the first.
  std::string flag = {};
  const char* placeholder = "";  ///< Stands for the value in the help, where N or X will not do.
  const char* label = "";        ///< Of its control. The page has none for an option without one.
  const char* drawer = "";       ///< The part of the page that hides the control, if any does.
  const char* help = "";         ///< One phrase, with no full stop.
  const char* more = "";         ///< Whole sentences that follow it where there is room.
  const char* noun = "";         ///< What a refusal calls it, where its name will not do.
  double least = 0;
  double most = std::numeric_limits<double>::infinity();
  PageRange on_page = {};
  std::vector<Choice> choices = {};
  const char* usual = "";     ///< What applies while it is unset, as a user would type it.
  const char* unset_as = "";  ///< What the page shows for an unset number, if not `usual`.
  const char* word = "";      ///< For a bool that is set by giving this word to another's flag.
  bool required = false;
  bool may_be_replaced = false;  ///< For a file: the command's output may take its place.
  bool is_checked = true;        ///< False where a JSON request may go beyond the range.
};

/// An option, and the field that it belongs to.
struct BoundOption : Option {
  enum class Kind : uint8_t {
    plain,
    share,     ///< From 0 to below 1. The page has it in percent.
    positive,  ///< Above 0.
    files,     ///< Names in the workspace. A list may name folders too.
    seed,      ///< This and the next are flags of every command.
    threads,
    key,  ///< In JSON alone.
  };

  /// A value with a syntax of its own.
  struct Written {
    std::function<void(const std::string& word)> store;  ///< Throws InputError.
    std::function<std::vector<std::string>()> words;
  };

  using Texts = std::vector<std::string>;
  /// `size_t` and `uint64_t` are each one of the two unsigned types, but not the same everywhere.
  using Field = std::variant<bool*, unsigned long*, unsigned long long*, std::optional<size_t>*,
                             double*, std::optional<double>*, std::string*,
                             std::optional<std::string>*, Texts*, std::optional<Texts>*, Written>;

  /// The field, if it has this type.
  template <class T>
  T* as() const {
    T* const* pointer = std::get_if<T*>(&field);
    return pointer == nullptr ? nullptr : *pointer;
  }

  /// The long flag without its dashes. Diagnostics name an option by it.
  std::string id() const;
  /// False if it is in JSON alone, or a word of another's flag.
  bool has_own_flag() const;
  bool is_positional() const;
  bool is_count() const;
  bool is_number() const;  ///< A count too.
  bool is_optional() const;
  bool is_repeated() const;

  // None is unset, or of another type.
  std::optional<double> number() const;
  std::optional<std::string> text() const;
  void set_number(std::optional<double> value) const;
  void set_text(std::optional<std::string> value) const;
  /// The value as a user would type it: a word for each time that the flag is given.
  Texts words() const;

  bool allows(double value) const;
  /// "0 or more", "from 1 to 16".
  std::string range_in_words() const;

  Kind kind = Kind::plain;
  Field field;
  const void* address = nullptr;  ///< Of the field.
  std::string key;
  std::string part;   ///< The key of the struct that holds it; empty for the request itself.
  std::string group;  ///< Its heading in the help; empty for the first.
};

/// The options of a request, in the order of the help. The request must outlive the list.
class OptionList {
 public:
  using Kind = BoundOption::Kind;

  OptionList() = default;
  template <class Request>
  explicit OptionList(Request& request) {
    include(request);
  }

  /// Adds the options of a struct, such as a request's `import`.
  template <class Part>
  void include(Part& part) {
    const Place outer = enter(&part);
    for_each_field(part, [this](const std::string& key, auto& field) { keys_[&field] = &key; });
    part.list_options(*this);
    place_ = outer;
  }

  template <class T>
  void add(T& field, const Option& option, Kind kind = Kind::plain) {
    bind(&field, &field, option, kind);
  }

  // Options of the other kinds.
  template <class Names>
  void file(Names& field, const Option& option) {
    add(field, option, Kind::files);
  }
  void key(std::string& field, const Option& option);
  void share(double& field, Option option);
  void positive(std::optional<double>& field, const Option& option);
  void add_written(const void* field, const Option& option, BoundOption::Written written);

  // Options that many jobs have. What `option` gives replaces the usual words.
  void model(std::string& field, Option option = {});
  void data(std::vector<std::string>& field, Option option = {});
  void seed(uint64_t& field, const char* help);
  void threads(size_t& field);

  /// Puts what is added next under a heading in the help, up to the end of the struct.
  void begin_group(std::string heading) {
    place_.group = std::move(heading);
  }

  const std::vector<BoundOption>& all() const {
    return options_;
  }
  /// The option of a field, by its address; null if it has none.
  const BoundOption* find(const void* field) const;
  /// The same where there must be one.
  const BoundOption& of(const void* field) const;

 private:
  struct Place {
    std::string part;
    std::string group;
  };

  /// Returns the place that is left.
  Place enter(const void* part);
  void bind(const void* address, BoundOption::Field field, const Option& option, Kind kind);

  std::vector<BoundOption> options_;
  std::map<const void*, const std::string*> keys_;
  Place place_;
};

}  // namespace lohmm
