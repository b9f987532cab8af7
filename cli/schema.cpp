#include "cli/schema.h"

#include <cxxabi.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <optional>
#include <type_traits>
#include <typeinfo>
#include <vector>

#include "jobs/all.h"
#include "jobs/frame/count_range.h"
#include "jobs/frame/json.h"
#include "logic/options.h"

namespace lohmm::cli {
namespace {

struct KeySchema {
  std::string key;
  /// From the outside in: any of "optional" and "list", then a JSON type or a struct's name.
  std::vector<std::string> type;
  bool required = false;
  std::string help;
  std::string more;
  std::vector<std::string> choices;
  std::string initial;  ///< As JSON.
  std::string usual;    ///< What applies while it is unset.
  LOHMM_FIELDS(key, type, required, help, more, choices, initial, usual)
};

struct StructSchema {
  std::string name;
  bool is_input = false;
  std::vector<KeySchema> keys;
  LOHMM_FIELDS(name, is_input, keys)
};

struct JobSchema {
  std::string name;
  std::string request;
  std::string result;
  std::optional<std::string> progress;
  LOHMM_FIELDS(name, request, result, progress)
};

/// Without its namespaces.
std::string name_of(const std::type_info& type) {
  const std::unique_ptr<char, void (*)(void*)> whole(
      abi::__cxa_demangle(type.name(), nullptr, nullptr, nullptr), std::free);
  const std::string name = whole.get();
  return name.substr(name.rfind(':') + 1);
}

void add_words(const BoundOption* option, KeySchema& key) {
  if (option == nullptr) {
    return;
  }
  key.required = option->required;
  key.help = option->help;
  key.more = option->more;
  key.usual = option->usual;
  for (const Option::Choice& choice : option->choices) {
    key.choices.push_back(choice.value);
  }
}

struct Schema {
  std::vector<JobSchema> public_jobs;
  std::vector<StructSchema> structs;  ///< Each after those that it holds.
  LOHMM_FIELDS(public_jobs, structs)

  template <class T>
  void add_type(bool is_input, std::vector<std::string>& type) {
    if constexpr (jobs::is_optional<T> || jobs::is_vector<T>) {
      type.emplace_back(jobs::is_optional<T> ? "optional" : "list");
      add_type<typename T::value_type>(is_input, type);
    } else if constexpr (std::is_arithmetic_v<T>) {
      type.emplace_back(std::is_same_v<T, bool> ? "boolean" : "number");
    } else if constexpr (std::is_same_v<T, std::string> || std::is_same_v<T, Diagnostic>) {
      type.emplace_back(std::is_same_v<T, Diagnostic> ? "Diagnostic" : "string");
    } else if constexpr (std::is_same_v<T, jobs::CountRange>) {
      type.emplace_back("number | string");
    } else {
      type.push_back(add_struct<T>(is_input));
    }
  }

  template <class T>
  std::string add_struct(bool is_input) {
    StructSchema added{name_of(typeid(T)), is_input};
    if (std::any_of(structs.begin(), structs.end(),
                    [&](const StructSchema& known) { return known.name == added.name; })) {
      return added.name;
    }
    T usual;
    OptionList options;
    if constexpr (requires { usual.list_options(options); }) {
      options.include(usual);
    }
    std::vector<std::string> hidden;
    if constexpr (requires { T::page_field_names; }) {
      hidden = split_field_names(T::page_field_names);
    }
    for_each_field(usual, [&]<class Field>(const std::string& name, const Field& field) {
      if (std::find(hidden.begin(), hidden.end(), name) != hidden.end()) {
        return;
      }
      KeySchema key{name};
      add_type<Field>(is_input, key.type);
      // A struct has the address of its first field, but not its option.
      if constexpr (!requires { field.fields(); }) {
        add_words(options.find(&field), key);
        key.initial = jobs::to_json(field);
      }
      added.keys.push_back(key);
    });
    structs.push_back(added);
    return added.name;
  }
};

}  // namespace

std::string job_schema() {
  Schema schema;
  schema.add_struct<Limits>(true);
  jobs::AllJobs::for_each([&]<class Job>(Job) {
    if constexpr (Job::is_public) {
      JobSchema job{std::string(Job::name), schema.add_struct<typename Job::Request>(true),
                    schema.add_struct<typename Job::Result>(false)};
      if constexpr (Job::reports_progress) {
        job.progress = schema.add_struct<typename Job::Progress>(false);
      }
      schema.public_jobs.push_back(job);
    }
  });
  return jobs::to_json(schema);
}

}  // namespace lohmm::cli
